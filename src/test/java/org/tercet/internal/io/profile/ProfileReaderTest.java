package org.tercet.internal.io.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.timeline.RowShares;
import org.tercet.internal.io.timeline.TimeSettings;
import org.tercet.internal.io.timeline.Timeline;

/** In these texts a tilde stands for a line break. */
class ProfileReaderTest {
  private static Profiles parse(String text) {
    return ProfileReader.parse(text.replace('~', '\n'), "p.csv", List.of("load"));
  }

  private static double[] load(String text) {
    return load(text, Range.NOT_NEGATIVE);
  }

  private static double[] load(String text, Range range) {
    Profiles profiles = parse(text);
    int[] rows = IntStream.range(0, profiles.rows()).toArray();
    var settings =
        new TimeSettings(List.of(), Optional.empty(), Optional.empty(), Optional.empty());
    var source =
        new ProfileSource(Path.of("p.csv"), Place.NOWHERE, settings, Map.of(), Map.of(), false);
    var shares =
        new RowShares(
            Timeline.rowAPeriod(rows, 1),
            IntStream.of(rows).asLongStream().toArray(),
            1,
            Place.NOWHERE);
    return new PeriodColumns(new ProfileFile(source, profiles, List.of(), Optional.empty()), shares)
        .series("load", range, Place.NOWHERE, new Mistakes())
        .toArray(rows.length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hour,load~1,0.5~2,1.125~",
        "hour;load~1;0,5~2;1,125",
        "sep=;~hour;load~1;0,5~2;1,125",
        "hour\tload~1\t0,5~2\t1,125",
        "hour|load~1|0.5~2|1.125",
        "  hour   load~ 1   0.5 ~ 2 1.125",
        "hour,\tload~1,\t0.5~2,\t1.125",
        "Load, 2024~Exported;2024-05-01~~Hour;LOAD;remark~1;0,5;~;;~2;1,125;peak~~",
        "\"A title~on two lines\"~\"hour\",\" Load \"~\"1\",\"0,5\"~\"2\",\"1,125\"",
        "time,load~2024-01-01 00:00,50%~2024-01-01 01:00,112.5 %",
        "load~0,5~1,125",
        "Feeder 7, winter~load~0.5~~1.125",
        "# hour,load~1,5e-1~# checked~2,+1.125",
        ",load,,~0,.5,,~1,1.125,,",
        "hour,load~h,p.u.~1,0.5~2,1.125",
        "632,load,671~1,0.5,1~2,1.125,1",
        "hour,load,note,note~1,$0.5,\"a~b\",~2,1.125 €,n/a,"
      })
  void readsTheSameValuesHoweverTheyAreSaved(String text) {
    assertThat(load(text)).containsExactly(0.5, 1.125);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,load~1,\"1,200.5\"~2,\"1,125\"",
        "a;load~1;1.200,5~2;1.125",
        "a;load~1;1 200,5~2;1'125"
      })
  void readsThousandsWhereTheColumnProvesThem(String text) {
    assertThat(load(text)).containsExactly(1200.5, 1125);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
      a,load~1,"1,125"~2,900      ^ p.csv:2: column 'load': '1,125' could have a decimal mark
      a;load~0,5;1.125~1,5;900    ^ p.csv:2: column 'load': '1.125' could have a decimal mark
      a,load~1,0.5~2,"1,125"      ^ p.csv:3: column 'load': '1,125' could have a decimal mark
      a,load~1,0,5~2,0,7          ^ p.csv:2: this row has 3 cells, but line 1 names 2 columns; if its commas
      a,load,b~1,1,1~2,7~3,1,1    ^ p.csv:3: this row has 2 cells
      a,load~1,n/a~2,1            ^ p.csv:2: column 'load': 'n/a' is not a number
      load~1~#N/A~2               ^ p.csv:3: column 'load': '#N/A' is not a number
      a,load~~1,1~~2,~            ^ p.csv:5: column 'load': the cell is empty
      a,load~1,NaN                ^ 'NaN' is not a number
      a,load~1,-1                 ^ must be at least 0
      a,load~1,1~Total,1          ^ p.csv:3: 'Total' is not a period
      load,Load~1,2               ^ 2 columns are named 'load'
      Title~a,laod~1,1~2,n/a      ^ did you mean 'laod'?
      1,2~3,4                     ^ no row of column names
      a,load~                     ^ no rows follow
      a,load~1,1~2,"1~3,1         ^ p.csv:3: a quote opens here
      """)
  void namesWhatItCannotBeSureOf(String text, String message) {
    assertThatThrownBy(() -> load(text)).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }

  @Test
  void readsNegativeAmountsAsAccountantsWriteThem() {
    assertThat(load("a,load~h,$~1,(12.5)~2,$ (3)~3,($4)~4,5-~5,-$6", Range.ANY))
        .containsExactly(-12.5, -3, -4, -5, -6);
  }

  @Test
  void warnsOfATableAboveTheOneItReads() {
    assertThat(parse("load~1~2~hour,load~1,3").warnings().toString())
        .contains("p.csv:4: ", "numbers above");
  }

  @Test
  void readsCentsAsHundredthsOnlyBesideWholeCurrency() {
    assertThat(load("a,load~1,95¢~2,$1.05")).containsExactly(0.95, 1.05);
    assertThat(load("a,load~1,95¢~2,105¢")).containsExactly(95, 105);
  }

  @Test
  void readsALeapYearAndReportsARepeatedSlipBriefly() {
    assertThat(load("hour;load~" + "1;0,25~".repeat(8784))).hasSize(8784).containsOnly(0.25);
    assertThatThrownBy(() -> load("hour,load~" + "1,x~".repeat(8784)))
        .hasMessageEndingWith("(and 8778 more rows)");
  }
}
