package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** What the reader gives besides voltages. Expected figures follow by hand from each script. */
class OpenDssReaderTest {
  @TempDir Path folder;

  private Network read(String lines) throws IOException {
    return OpenDssReader.read(Scripts.onTrunk(folder, lines));
  }

  private static LoadShape shapeOf(Network network, String load) {
    return ((Load) network.element("load." + load).orElseThrow()).shape();
  }

  @Test
  void filesFromWindowsAreFoundReadAndListed() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("Parts"));
    Files.writeString(
        parts.resolve("LOADS.DSS"),
        "New Load.café bus1=end kw=7\r\nRedirect more\r\n",
        Charset.forName("windows-1252"));
    Files.writeString(
        parts.resolve("More.dss"), "New Load.wide bus1=end kw=8\r\n", StandardCharsets.UTF_16);
    Files.writeString(parts.resolve("xy.csv"), "\uFEFFEND, 3, 4\r\nelsewhere 1 1\r\n");
    Path master = Scripts.onTrunk(folder, "Compile (parts\\loads.dss)\nBusCoords XY.csv");

    OpenDssReader.ReadFeeder reading = OpenDssReader.readWithFiles(master);

    assertThat(reading.network().loads())
        .extracting(Load::name)
        .containsExactly("mid", "end", "café", "wide");
    assertThat(reading.network().bus("end").orElseThrow().coordinates())
        .isEqualTo(new Bus.Coordinates(3, 4));
    assertThat(reading.files())
        .extracting(file -> file.getFileName().toString().toLowerCase(Locale.ROOT))
        .containsExactly("master.dss", "trunk.dss", "loads.dss", "more.dss", "xy.csv");
  }

  @Test
  void aScriptWritesNothingAndRunsNothing() throws IOException {
    Network network =
        read(
            """
        New Monitor.m element=line.first
        New EnergyMeter.e line.first 1
        New LoadShape.s npts=1 mult=(1) action=sngsave
        Solve
        Export voltages "%s"
        Save circuit dir="%s"
        Show losses
        Plot circuit
        DOScmd mkdir "%s"
        """
                .formatted(
                    folder.resolve("v.csv"), folder.resolve("saved"), folder.resolve("made")));
    assertThat(folder.toFile().list()).containsExactly("master.dss");
    assertThat(network.notes())
        .anyMatch(
            note -> note.place().line() == 10 && note.cause().contains("cannot run a program"));
  }

  @Test
  void shapesComeFromListsAndFromTextAndBinaryFiles() throws IOException {
    Files.writeString(folder.resolve("pq.csv"), "0.5, 0.1\n0.25, 0.2\n");
    Files.write(
        folder.resolve("p.sng"),
        ByteBuffer.allocate(8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putFloat(0.5f)
            .putFloat(0.25f)
            .array());
    Files.write(
        folder.resolve("p.dbl"),
        ByteBuffer.allocate(16)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putDouble(0.5)
            .putDouble(0.25)
            .array());
    for (String values :
        List.of(
            "mult=(0.5 0.25)",
            "mult=(file=pq.csv)",
            "csvfile=pq.csv",
            "pqcsvfile=pq.csv",
            "sngfile=p.sng",
            "mult=(dblfile=p.dbl)",
            "mult=[4, 2] pbase=8 action=normalize")) {
      LoadShape shape =
          shapeOf(
              read("New LoadShape.s npts=2 minterval=30 " + values + "\nLoad.end.yearly=s"), "end");
      assertThat(List.of(shape.kwAt(0.5), shape.kwAt(1))).as(values).containsExactly(0.5, 0.25);
      assertThat(shape.kvarAt(1)).as(values).isEqualTo(values.startsWith("pq") ? 0.2 : 0.25);
    }
  }

  @Test
  void actualPowersBecomeMultipliersOfThePeak() throws IOException {
    Network network =
        read(
            """
        New LoadShape.s npts=2 interval=0 hour=(2 6) mult=(100 400) qmult=(60 30) useactual=yes
        New Load.metered bus1=end daily=s
        """);
    Load load = network.loads().get(2);
    assertThat(List.of(load.kw(), load.kvar())).containsExactly(400.0, 30.0);
    assertThat(load.kw() * load.shape().kwAt(4)).isEqualTo(250);
    assertThat(load.kvar() * load.shape().kvarAt(2)).isEqualTo(60);
  }

  @Test
  void aShapeEditedAfterASolutionReachesItsLoads() throws IOException {
    Network network =
        read("New LoadShape.s npts=1 mult=(2)\nLoad.end.daily=s\nCalcV\nEdit LoadShape.s mult=(3)");
    assertThat(shapeOf(network, "end").kwAt(1)).isEqualTo(3);
  }

  @Test
  void aPvShapeIncludesCutOutAndClipping() throws IOException {
    Generator pv =
        read("""
        New LoadShape.sun npts=3 mult=(0.1 0.5 1)
        New PVSystem.roof bus1=end pmpp=500 kva=400 daily=sun
        """)
            .generators()
            .get(0);
    assertThat(Stream.of(1, 2, 3).map(hour -> pv.kw() * pv.shape().kwAt(hour)))
        .containsExactly(0.0, 250.0, 400.0);
  }

  @Test
  void linesCarryTheirRatingsAndLengths() throws IOException {
    Network network = read("Edit Line.second normamps=120");
    assertThat(network.lines()).extracting(Line::ampacityAmps).containsExactly(310.0, 120.0);
    assertThat(network.lines().get(1).lengthKm()).isEqualTo(1.8);
  }

  @Test
  void aLineAfterLikeContinuesTheNewObject() throws IOException {
    Network network = read("New Load.twin like=end bus1=mid\n~ kw=5");
    assertThat(network.loads()).extracting(Load::kw).containsExactly(350.0, 1100.0, 5.0);
    assertThat(network.notes()).anyMatch(note -> note.cause().contains("continues load.twin"));
  }

  @Test
  void withNoBasesListedBusesTakeTheRatedVoltages() throws IOException {
    Network network =
        read("New Transformer.t buses=[end low] kvs=[12.47 0.4]\nSetkVBase mid kvll=13");
    assertThat(network.bus("end").orElseThrow().baseKv()).isCloseTo(12.47, within(1e-9));
    assertThat(network.bus("low").orElseThrow().baseKv()).isCloseTo(0.4, within(1e-9));
    assertThat(network.bus("mid").orElseThrow().baseKv()).isEqualTo(13);
  }

  @Test
  void whatIsLeftOutIsNoted() throws IOException {
    Network network =
        read(
            """
        New Load.a bus1=end kw=5,, kvar=9
        New ExpControl.off enabled=no
        Solve mode=daily
        BusCoords missing.csv
        Edit Line.first units=feet
        """);
    assertThat(network.notes()).extracting(note -> note.place().line()).contains(2, 3, 4, 5, 6);
  }

  @Test
  void aVeryDeepFeederIsReadAndSolved() throws IOException {
    StringBuilder lines = new StringBuilder("New Line.l0 end b0 switch=yes\n");
    for (int i = 1; i <= 100_000; i++) {
      lines
          .append("New Line.l")
          .append(i)
          .append(" b")
          .append(i - 1)
          .append(".1 b")
          .append(i)
          .append(".1 phases=1 length=0.0001\n");
    }
    FlowSolution solution =
        Scripts.solve(read(lines + "New Load.far bus1=b100000.1 phases=1 kv=7.2 kw=10"));
    assertThat(solution.voltagePu(solution.flow().nodes().index("b100000", 1)))
        .isBetween(0.95, 1.02);
  }
}
