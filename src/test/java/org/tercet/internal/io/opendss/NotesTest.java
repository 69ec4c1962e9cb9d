package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.io.feeder.NetworkChanges;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.OperatingPoint;

/** Scripts that are read, but with something to say. A bar stands for a line break. */
class NotesTest {
  @TempDir Path folder;

  private Network read(String lines) throws IOException {
    return FeederFiles.read(Scripts.onTrunk(folder, lines.replace('|', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      New PVSystem.p bus1=end kv=7.2; pvsystem.p is rated for 4.16 kV across a phase, and gets 7.
      New Load.a bus1=end.1 phases=1 kv=12.47; load.a is rated for 12.5 kV
      New Transformer.t buses=[end low] kvs=[12.47 0.4]|Set voltagebases=[12.47 0.23]|CalcV; to 'Set voltagebases'
      New Transformer.t buses=[end low] conns=[wye delta] kvs=[12.47 0.48]|New Generator.g bus1=low kv=0.48; generator.g returns its current through the ground
      New Load.a bus1=end.1.2.3.9 kv=12.47; load.a returns its current through node 9
      New LoadShape.day npts=2 mult=[1 2]; loadshape.day is attached to nothing
      Edit Load.ends kw=1|~ kvar=3; so this line does nothing
      """)
  void aSureMistakeIsAWarning(String lines, String warning) throws IOException {
    Network network = read(lines);
    assertThat(network.warnings()).singleElement().asString().contains(warning);
    assertThat(network.notes()).containsAll(network.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "New Load.a bus1=end.1.2 phases=1 kv=12.47",
        "New Load.a bus1=end.1.2.3.9 kv=12.47|New Reactor.n phases=1 bus1=end.9 r=5 x=0",
        "New Transformer.t phases=1 windings=3 buses=[end.1 low.1.0 low.0.2] kvs=[7.2 .12 .12]|New Load.a bus1=low.1.2 phases=1 kv=0.24",
        "New LoadShape.day npts=2 mult=[1 2]|BatchEdit Load..* yearly=day"
      })
  void aSoundModelHasNoWarning(String lines) throws IOException {
    assertThat(read(lines).warnings()).isEmpty();
  }

  @Test
  void aCodePageIsAWarningOnlyOutsideComments() throws IOException {
    Path master = Scripts.onTrunk(folder, "Redirect more.dss");
    Charset cyrillic = Charset.forName("windows-1251");
    Files.writeString(folder.resolve("more.dss"), "! \u0448\u0438\n", cyrillic);
    assertThat(FeederFiles.read(master).warnings()).isEmpty();
    Files.writeString(folder.resolve("more.dss"), "\nNew Line.a end \u0448\u0438", cyrillic);
    assertThat(FeederFiles.read(master).warnings())
        .singleElement()
        .asString()
        .contains("more.dss:2", "code page");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      New Line.a end far units=meters; the unit that it names
      New Line.a end far normamps=nan; counts as no rating
      New Fault.f end far r=5; counts as loss
      New Load.a bus1=end model=6 xfkva=9|Set allocationfactors=0.7; models 6 and 7
      New LoadShape.s npts=1 mult=[5] useactual=yes|New Load.a bus1=end daily=s|Set loadmult=2; actual powers
      New Capacitor.c bus1=end|New CapControl.c capacitor=c type=time on=22 off=6; through midnight
      New Capacitor.c bus1=end states=[0]|New CapControl.c capacitor=c element=Line.first voltoverride=yes; states=[0]
      New Capacitor.c bus1=end|New CapControl.c capacitor=c element=Line.first|Set controlmode=time; controlmode=static
      Set basefrequency=50; as if it came before
      """)
  void aDepartureFromOpenDssIsNoted(String lines, String note) throws IOException {
    assertThat(read(lines).notes()).anyMatch(each -> each.cause().contains(note));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "New Generator.g bus1=end model=6|CalcV|Solve|Disable Generator.g",
        "New Load.a bus1=end kv=0 kw=0|CalcV|Edit Load.a kv=12.47",
        "New Load.a bus1=end kv=-1 enabled=no",
        "New Transformer.t buses=[end low] xhl=0|CalcV|Disable Transformer.t",
        "/ a heading"
      })
  void aScriptIsJudgedByTheCircuitThatItLeaves(String lines) throws IOException {
    assertThat(Scripts.solve(read(lines)).importKw())
        .isCloseTo(Scripts.solve(read("")).importKw(), within(1e-6));
  }

  /** At half its 600 kW the array gives 300 kW at a power factor of −0.8, so −225 kvar. */
  @Test
  void aShapeMayGiveKvarWhereTheSnapshotHasNone() throws IOException {
    Network network =
        read(
            "New LoadShape.s npts=2 mult=[.5 1]|New PVSystem.p bus1=end kva=500 pmpp=600 pf=-0.8 wattpriority=yes daily=s");
    OperatingPoint point = OperatingPoint.of(network, 0);
    assertThat(point.generatorKvar(0)).isCloseTo(0, within(1e-9));
    assertThat(point.withShapesAt(1).generatorKvar(0)).isCloseTo(-225, within(1e-9));
  }

  @Test
  void aStorageControllerIsSetAsideOnlyWhenAllItsBatteriesAreReplaced() throws IOException {
    Path master =
        Scripts.onTrunk(
            folder,
            "New Storage.a bus1=end\nNew Storage.b bus1=mid\nNew StorageController.c element=Line.first");
    Network network = FeederFiles.read(master, Place.NOWHERE);
    NetworkChanges changes = new NetworkChanges(network);
    changes.replace(network.generators().get(0), List.of());
    assertThatThrownBy(changes::apply)
        .hasMessageContainingAll(":4: storagecontroller.c", "storage.b");
    changes.replace(network.generators().get(1), List.of());
    assertThat(changes.apply().notes())
        .anyMatch(note -> note.cause().contains("storagecontroller.c is set aside"));
  }

  @Test
  void aSolutionOnTheLastLineMovesTheTapsAsOneBeforeItDoes() throws IOException {
    String solved =
        "New Transformer.r buses=[end out] kvs=[12.47 12.47] xhl=0.1|New RegControl.r transformer=r winding=2 vreg=126|Solve";
    double position = read(solved + "|Set loadmult=1").transformers().get(0).tap().position();
    assertThat(position).isPositive();
    assertThat(OperatingPoint.of(read(solved), 0).withSolvedPositions().tap(0))
        .isCloseTo(position, within(1e-9));
  }
}
