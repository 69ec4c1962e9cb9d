package org.tercet.internal.io.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.study.StudyModel;

class TimePropertiesTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final int HOURS = 26;
  private static final List<String> DAYS =
      List.of("2024-03-31", "2024-10-27", "2025-06-03", "2024-12-31");
  private static final List<String> ZONES =
      List.of("Europe/Berlin", "America/New_York", "Asia/Kolkata", "UTC");
  private static final List<String> LOCAL_SPELLINGS =
      List.of(
          "yyyy-MM-dd HH:mm",
          "yyyy/MM/dd HH:mm:ss",
          "dd.MM.yyyy HH:mm",
          "dd/MM/yyyy H:mm",
          "M/d/yyyy h:mm a",
          "dd-MMM-yy HH:mm",
          "yyyyMMddHHmm",
          "yyyy-MM-dd';'HH:mm",
          "serial");
  private static final List<String> ABSOLUTE_SPELLINGS =
      List.of("yyyy-MM-dd'T'HH:mm:ssXXX", "yyyy-MM-dd HH:mmZ", "seconds", "millis");

  @TempDir Path folder;

  /** Hourly prices, and a study and file that say them. */
  private record WrittenPrices(double[] prices, String keys, String file) {}

  /**
   * The schedule follows from the study's periods and series alone, so equal prices give equal
   * schedules.
   */
  @Test
  void anySpellingZoneOrderOrFinerStepGivesTheSamePrices() {
    Random random = new Random(16);
    for (int trial = 0; trial < 200; trial++) {
      WrittenPrices written = write(random);
      StudyModel study = PriceFiles.read(folder, written.keys(), written.file());
      assertThat(PriceFiles.prices(study))
          .as(written.keys() + "\n" + written.file())
          .containsExactly(written.prices(), within(1e-9));
    }
  }

  @Test
  void aMutatedFileGivesAResultOrAnInputError() {
    Random random = new Random(61);
    String alphabet = "0123456789-/.:;, TZ+APM\"\n";
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      WrittenPrices written = write(random);
      StringBuilder file = new StringBuilder(written.file());
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(random.nextBoolean() ? 80 : file.length());
        file.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
      }
      String keys =
          List.of(written.keys(), "", "profiles: {file: a.csv, gaps: interpolate}, periods: 20")
              .get(trial % 3);
      try {
        assertThat(
                DoubleStream.of(PriceFiles.prices(PriceFiles.read(folder, keys, file.toString()))))
            .allMatch(Double::isFinite);
      } catch (BadInput e) {
        assertThat(e.mistakes()).allMatch(mistake -> !mistake.place().file().isEmpty());
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 450);
  }

  private static WrittenPrices write(Random random) {
    double[] prices = random.ints(HOURS, -50, 200).asDoubleStream().toArray();
    ZonedDateTime start = LocalDate.parse(pick(random, DAYS)).atStartOfDay(ZONE);
    ZoneId zone = ZoneId.of(pick(random, ZONES));
    boolean absolute = random.nextInt(3) == 0;
    String spelling = pick(random, absolute ? ABSOLUTE_SPELLINGS : LOCAL_SPELLINGS);
    int parts = pick(random, List.of(1, 2, 4));
    boolean atEnd = random.nextBoolean();
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < HOURS * parts; row++) {
      ZonedDateTime time =
          start.plusMinutes((row + (atEnd ? 1L : 0)) * 60 / parts).withZoneSameInstant(zone);
      // Finer rows swing about the hour's price, and keep its mean.
      rows.add(
          spell(time, spelling)
              + ";"
              + (prices[row / parts] + (parts == 1 ? 0 : row % 2 == 0 ? 3 : -3)));
    }
    if (random.nextBoolean()) {
      Collections.reverse(rows);
    }
    // Only their order tells the two rows of a repeated local time apart.
    if (absolute || !zone.equals(ZONE)) {
      Collections.shuffle(rows.subList(0, random.nextBoolean() ? rows.size() : 0), random);
    }
    String header =
        (spelling.contains(";") ? "date;" : "") + (atEnd ? "end time" : "time") + ";p\n";
    String keys =
        "profiles: {file: a.csv"
            + (absolute ? "" : ", time_zone: " + zone)
            + "}, step_minutes: 60, time_zone: "
            + ZONE
            + ", start: "
            + start.toLocalDate();
    return new WrittenPrices(prices, keys, header + String.join("\n", rows));
  }

  private static String spell(ZonedDateTime time, String spelling) {
    return switch (spelling) {
      case "seconds" -> Long.toString(time.toEpochSecond());
      case "millis" -> Long.toString(1000 * time.toEpochSecond());
      case "serial" ->
          String.format(
              Locale.ROOT,
              "%.5f",
              25_569 + time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC) / 86_400.0);
      default -> time.format(DateTimeFormatter.ofPattern(spelling, Locale.ENGLISH));
    };
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
