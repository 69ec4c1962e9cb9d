package org.tercet.internal.io.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tercet.internal.io.profile.PriceFiles.prices;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.StudyClock;

/** Every expected value is worked out from the rows beside it. */
class TimeFilesTest {
  @TempDir Path folder;

  private StudyModel read(String keys, String... files) {
    return PriceFiles.read(folder, keys, files);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,p~2025-06-13T23:00,1~2025-06-13T23:30:00.000,2~2025-06-14T00:00,3",
        "time;p~13.06.25 23:00;1~13.06.25 23:30;2~14.06.25 00:00;3",
        "time,p~6/13/2025 11:00 PM,1~6/13/2025 11:30 PM,2~6/14/2025 12:00 AM,3",
        "time,p~Fri 13 Jun 2025 23:00,1~Fri 13 Jun 2025 23:30,2~Sat 14 Jun 2025 00:00,3",
        "time,p~\"June 13, 2025 11:00pm\",1~\"June 13, 2025 11:30pm\",2~\"June 14, 2025 12:00am\",3",
        "time,p~20250613:2300,1~20250613:2330,2~20250614:0000,3",
        "timestamp,p~202506132300,1~202506132330,2~202506140000,3",
        "date,time,p~2025-06-13,11:00 PM,1~2025-06-13,11:30 PM,2~2025-06-14,12:00 AM,3",
        "date,p~45821.9583,1~45821.9792,2~45822,3",
        "time,p~2025-06-13 22:59:58,1~2025-06-13 23:30:03,2~2025-06-14 00:00:01,3",
        "Interval End,p~2025-06-13 23:30,1~2025-06-13 24:00,2~2025-06-14 00:30,3",
        "date,time,p~13/06/2025,23:00-23:30,1~13/06/2025,23:30-00:00,2~14/06/2025,00:00-00:30,3",
        "slot,p~2025-06-13 23:00 - 23:30,1~2025-06-13 23:30 - 24:00,2~2025-06-14 00:00 - 00:30,3",
        "DATE,START TIME,END TIME,p~2025-06-13,23:00,23:29,1~2025-06-13,23:30,23:59,2~2025-06-14,00:00,00:29,3",
        "Settlement Date,Settlement Period,p~2025-06-13,47,1~2025-06-13,48,2~2025-06-14,1,3",
        "DeliveryDate,DeliveryHour,DeliveryInterval,p~06/13/2025,24,1,1~06/13/2025,24,2,2~06/14/2025,1,1,3",
        "Year,Month,Day,Hour,Minute,p~2025,6,13,23,0,1~2025,6,13,23,30,2~2025,6,14,0,0,3",
        "published,time,p~2025-06-12 13:00,2025-06-14 00:00,3~2025-06-12 13:00,2025-06-13 23:30,2~2025-06-12 13:00,2025-06-13 23:00,1"
      })
  void readsThreeHalfHoursHoweverTheyAreStamped(String file) {
    StudyModel study = read("", file);
    assertThat(prices(study)).containsExactly(1, 2, 3);
    assertThat(study.clock().orElseThrow().describe())
        .isEqualTo("2025-06-13 23:00 to 2025-06-14 00:30");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
      2025-03-09 ^ Hour Ending ^ 1 2 4 5
      2025-03-09 ^ Hour Ending ^ 1 3 4 5
      2025-03-09 ^ hour        ^ 1 2 3 4
      2025-11-02 ^ Hour Ending ^ 1 2 2 3
      2025-11-02 ^ Hour Ending ^ 1 1 2 3
      2025-11-02 ^ hour        ^ 0 1 1 2
      2025-11-02 ^ hour        ^ 1 2 3 4
      """)
  void followsEachWayOfNumberingTheHoursWhenTheClocksChange(
      String date, String column, String hours) {
    StringBuilder file = new StringBuilder("date," + column + ",p");
    List<String> numbers = List.of(hours.split(" "));
    IntStream.range(0, 4).forEach(i -> file.append("~" + date + "," + numbers.get(i) + "," + i));
    StudyModel study =
        read("time_zone: America/Chicago, start: " + date + ", step_minutes: 120", file.toString());
    assertThat(prices(study)).containsExactly(0.5, 2.5);
  }

  @Test
  void aDailyFileFollowsTheWallClockThroughADayOf25Hours() {
    String day =
        IntStream.range(0, 24)
            .mapToObj(hour -> "~" + hour + "," + hour)
            .collect(Collectors.joining("", "hour,p", ""));
    StudyModel study = read("start: 2025-10-26, time_zone: europe/berlin", day);
    assertThat(prices(study)).hasSize(25).startsWith(0, 1, 2, 2, 3).endsWith(23);
    StudyClock clock = study.clock().orElseThrow();
    assertThat(clock.stamp(3)).isEqualTo("2025-10-26T02:00:00+01:00");
    assertThat(study.window(24, 2).clock().orElseThrow().stamp(1))
        .isEqualTo("2025-10-27T00:00:00+01:00");
    assertThat(prices(read("periods: 26", day))).endsWith(23, 0, 1);
  }

  @Test
  void aLoneColumnOfHoursStillCountsRows() {
    String day =
        IntStream.rangeClosed(1, 24)
            .mapToObj(hour -> "~" + hour + ",1")
            .collect(Collectors.joining("", "hour,p", ""));
    StudyModel study = read("step_minutes: 15", day);
    assertThat(study.periods()).isEqualTo(24);
    assertThat(study.warnings().toString()).contains("time: hour");
    assertThat(read("step_minutes: 15, profiles: {file: a.csv, time: hour}", day).periods())
        .isEqualTo(96);
  }

  @Test
  void joinsFilesOverTheTimeThatAllCover() {
    StudyModel study =
        read(
            "profiles: [a.csv, {file: b.csv, rename: {p: q}}], grid: {price: p, export_price: {column: q, plus: 1}}",
            "time,p~2025-06-03T10:00+02:00,1~2025-06-03T11:00+02:00,2~2025-06-03T12:00+02:00,3",
            "time (UTC),p~03/06/2025 09:30,4~03/06/2025 10:00,5~03/06/2025 10:30,6~03/06/2025 11:00,7");
    assertThat(study.clock().orElseThrow().stamp(0)).isEqualTo("2025-06-03T11:30:00+02:00");
    assertThat(prices(study)).containsExactly(2, 3, 3);
    assertThat(study.withForecast("q", 2, new double[] {9}).grid().exportPrice().toArray(3))
        .containsExactly(5, 6, 10);
  }

  @Test
  void fillsGapsOnRequestAndCountsThem() {
    StudyModel study =
        read(
            "profiles: {file: a.csv, gaps: interpolate}",
            "time,p~00:00,1~01:00,n/a~02:00,3~05:00,9~06:00,0");
    assertThat(prices(study)).containsExactly(1, 2, 3, 5, 7, 9, 0);
    assertThat(study.warnings().toString())
        .contains("a.csv:5: 2 missing rows", "a.csv:3: column 'p': 1 missing value");
  }

  @Test
  void aFlawOutsideTheHorizonDoesNoHarm() {
    assertThat(
            prices(
                read(
                    "start: 2025-01-05, periods: 2",
                    "time,p~2025-01-01 00:00,x~2025-01-05 00:00,1~2025-01-05 01:00,2")))
        .containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
      time,p~2025-06-13 00:00,1~2025-06-13 01:00,2~2025-06-13 03:00,3 ^ a.csv:4: '2025-06-13 03:00' comes 120 minutes after line 3 ^ gaps: interpolate
      time,p~2025-06-13 00:00,1~2025-06-13 01:00,2~2025-06-13 01:00,3 ^ a.csv:4: '2025-06-13 01:00' is the same time as line 3 ^ time_zone
      time,p~2025-06-13 00:00,1~2025-06-13 01:00,2~2025-06-31 02:00,3 ^ a.csv:4: '2025-06-31 02:00' cannot be read ^ stamps: ignore
      """)
  void readsALoneFlawedFileARowAPeriodUnlessAClockIsNeeded(String file, String cause, String key) {
    StudyModel study = read("", file);
    assertThat(prices(study)).containsExactly(1, 2, 3);
    assertThat(study.clock()).isEmpty();
    assertThat(study.warnings().toString()).contains(cause);
    assertThatThrownBy(() -> read("start: 2025-06-13", file)).hasMessageContainingAll(cause, key);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      quoteCharacter = '`',
      textBlock =
          """
      profiles: [a.csv, b.csv]                                  ^ a.csv:2: '03/06/2025 00:00' could have its day or its month first; set 'dates'
      start: 2025-06-03 01:00, periods: 2                       ^ a.csv covers 2025-06-03 00:00 to 02:00
      start: 03/06/2025                                         ^ write the year first
      time_zone: Europe/Berlim                                  ^ did you mean 'Europe/Berlin'
      profiles: {file: a.csv, where: {node: hib}}               ^ did you mean 'hub'
      profiles: {file: a.csv, time: node}                       ^ no date and time of day can be read from 'node'
      profiles: [a.csv, b.csv], start: 2025-06-03               ^ 'rename: {p: ...}'
      """)
  void namesWhatItCannotSettle(String keys, String message) {
    String file = "time,node,p~03/06/2025 00:00,hub,1~03/06/2025 01:00,hub,2";
    assertThatThrownBy(() -> read(keys, file, file))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void clipsSmallErrorsAndRefusesLargeOnes() {
    StudyModel study = read("loads: {scale: p}", "p~-0.002~0.8");
    assertThat(study.demand().scale().toArray(2)).containsExactly(0, 0.8);
    assertThat(prices(study)).containsExactly(-0.002, 0.8);
    assertThat(study.warnings().toString())
        .contains("a.csv:2: column 'p': 1 value just below 0 clipped");
    assertThatThrownBy(() -> read("loads: {scale: p}", "p~-0.2~0.8"))
        .hasMessageContaining("must be at least 0");
  }
}
