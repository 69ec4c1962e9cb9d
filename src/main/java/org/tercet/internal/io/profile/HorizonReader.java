package org.tercet.internal.io.profile;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.timeline.RowPlacement;
import org.tercet.internal.io.timeline.RowShares;
import org.tercet.internal.io.timeline.RowTimes;
import org.tercet.internal.io.timeline.TimeSettings;
import org.tercet.internal.io.timeline.Timeline;
import org.tercet.internal.io.timeline.Zones;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.TimeText;
import org.tercet.internal.time.WrittenTime;

/** Works out a study's periods from its keys and from the times in its files. */
final class HorizonReader {
  static final int MAX_PERIODS = 200_000;
  private static final Range STEP_MINUTES = Range.of(0.01, 7 * 24 * 60);
  private static final String ROW_A_PERIOD = ". As it is, each row is read as the next period";

  private final Field study;
  private final List<ProfileFile> files;
  private final Mistakes mistakes;
  private final OptionalInt asked;
  private final OptionalDouble statedMinutes;
  private final Optional<WrittenTime> start;
  private final Optional<ZoneId> zone;

  private HorizonReader(Field study, List<ProfileFile> files, Mistakes mistakes) {
    this.study = study;
    this.files = files;
    this.mistakes = mistakes;
    asked = study.get("periods").optionalInteger(1, MAX_PERIODS);
    statedMinutes = study.get("step_minutes").optionalNumber(STEP_MINUTES);
    start = start(study.get("start"));
    zone = Zones.read(study.get("time_zone"));
  }

  /**
   * Notes each mistake, and then gives a horizon that is not known.
   *
   * @param complete whether these are all the files that the study names
   */
  static Horizon read(Field study, List<ProfileFile> files, boolean complete, Mistakes mistakes) {
    HorizonReader reader = new HorizonReader(study, files, mistakes);
    boolean sound =
        complete
            && !Double.isNaN(reader.statedMinutes.orElse(0))
            && reader.asked.isPresent() == study.get("periods").isPresent()
            && reader.start.isPresent() == study.get("start").isPresent()
            && reader.zone.isPresent() == study.get("time_zone").isPresent();
    return sound ? mistakes.attempt(reader::horizon).orElseGet(reader::unknown) : reader.unknown();
  }

  private static Optional<WrittenTime> start(Field field) {
    String text = field.text("");
    List<WrittenTime> readings = TimeText.readings(text);
    if (readings.size() > 1) {
      field.reject("'" + text + "' could have its day or its month first; write the year first");
    } else if (readings.isEmpty() && !text.isEmpty()) {
      field.expected("a time such as 2025-06-03 00:00");
    }
    return readings.size() == 1 ? Optional.of(readings.get(0)) : Optional.empty();
  }

  private Horizon unknown() {
    return new Horizon(
        asked.orElse(Math.max(1, Math.min(MAX_PERIODS, inlineRows()))),
        statedMinutes.orElse(60) / 60,
        false,
        Optional.empty(),
        List.of());
  }

  private Horizon horizon() {
    boolean needsClock = start.isPresent() || files.size() > 1;
    for (ProfileFile file : files) {
      if (file.unreadTime().isPresent()) {
        Mistake unread = file.unreadTime().get();
        if (needsClock) {
          throw new BadInput(
              unread.place(),
              unread.cause()
                  + "; mend it, name another column with 'time', or set 'stamps: ignore'");
        }
        mistakes.warn(unread.place(), unread.cause() + ROW_A_PERIOD);
      }
    }
    List<ProfileFile> stamped =
        files.stream()
            .filter(file -> !file.readings().isEmpty() && (needsClock || !merelyNumbersRows(file)))
            .toList();
    FileJoin join = new FileJoin(stamped, start, zone, mistakes);
    double minutes =
        statedMinutes.orElse(
            join.files().stream()
                .mapToDouble(each -> minutes(each.timeline().stepMillis()))
                .filter(STEP_MINUTES::contains)
                .min()
                .orElse(60));
    List<ProfileFile> plain = files.stream().filter(file -> !stamped.contains(file)).toList();
    if (stamped.isEmpty() && start.isEmpty()) {
      if (zone.isPresent()) {
        study
            .get("time_zone")
            .warn("this has no effect, since the study has no 'start' and no file with times");
      }
      return rowAPeriod(plain, file -> IntStream.range(0, file.table().rows()).toArray(), minutes);
    }
    return byClock(join, plain, minutes, needsClock);
  }

  /**
   * A lone file's column of hours has always been read as a count of its rows, unless the study
   * asks for more.
   */
  private boolean merelyNumbersRows(ProfileFile file) {
    RowTimes times = file.readings().get(0);
    TimeSettings settings = file.source().time();
    if (!times.isBare()
        || !settings.columns().isEmpty()
        || settings.stamps().isPresent()
        || file.source().fillsGaps()
        || asked.orElse(0) > file.table().rows()) {
      return false;
    }
    double minutes = statedMinutes.orElse(60);
    Timeline timeline = RowPlacement.timeline(times, Optional.empty());
    boolean inOrder =
        Arrays.equals(timeline.rowsInOrder(), IntStream.range(0, file.table().rows()).toArray());
    if (timeline.flaws() == 0 && (!inOrder || timeline.stepMillis() != millis(minutes))) {
      mistakes.warn(
          file.place(),
          "each row is read as the next "
              + Numbers.text(minutes)
              + " minutes, which is not what column '"
              + times.columnName()
              + "' says; to follow it, write 'profiles: {file: ..., time: "
              + times.columnName()
              + "}'");
    }
    return true;
  }

  private Horizon byClock(
      FileJoin join, List<ProfileFile> plain, double minutes, boolean needsClock) {
    long step = millis(minutes);
    long first = join.firstMillis();
    ZonedDateTime begins = join.clock(first, step, 1).start(0);
    long rows = rows(plain);
    long covered =
        join.coveredMillis()
            .orElse(
                rows > 0
                    ? rows * step
                    : join.files().isEmpty()
                        ? step
                        : Math.max(step, Duration.between(begins, begins.plusDays(1)).toMillis()));
    long periods =
        asked.isPresent()
            ? asked.getAsInt()
            : Math.max(1, Math.min(covered / step, rows > 0 ? rows : Long.MAX_VALUE));
    Optional<Mistake> flaw = join.firstFlaw(periods * step);
    Optional<String> shortfall = join.shortfall(periods * step);
    if (!needsClock) {
      StampedFile lone = join.files().get(0);
      Optional<Mistake> reason = whyRowAPeriod(lone, flaw, shortfall.isPresent(), minutes);
      if (reason.isPresent()) {
        mistakes.warn(reason.get().place(), reason.get().cause() + ROW_A_PERIOD);
        return rowAPeriod(List.of(lone.file()), file -> lone.timeline().rowsInOrder(), minutes);
      }
    }
    if (flaw.isPresent()) {
      throw new BadInput(List.of(flaw.get()));
    }
    int count = fitting(periods, rows);
    StudyClock clock = join.clock(first, step, count);
    if (shortfall.isPresent()) {
      throw new BadInput(
          study
              .get(start.isPresent() ? "start" : asked.isPresent() ? "periods" : "profiles")
              .place(),
          "the study runs from "
              + clock.describe()
              + ", but "
              + shortfall.get()
              + (asked.isPresent() && !needsClock
                  ? ", in " + files.get(0).table().rows() + " rows"
                  : ""));
    }
    if (asked.isEmpty() && rows == 0 && covered % step != 0 && covered > step) {
      study
          .get("profiles")
          .warn(
              "the last "
                  + Numbers.text(minutes(covered % step))
                  + " minutes fill no whole period, and are left out");
    }
    List<PeriodColumns> columns = new ArrayList<>();
    join.files().forEach(each -> columns.add(join.columns(each, step, count)));
    for (ProfileFile file : plain) {
      if (file.source().time().stamps().isEmpty()) {
        mistakes.warn(
            file.place(),
            "no times were found, so its rows are read as the periods from "
                + clock.label(0)
                + " on; name their column with 'time', or set 'stamps: ignore'");
      }
      columns.add(oneRowEach(file, IntStream.range(0, file.table().rows()).toArray(), count));
    }
    return new Horizon(count, minutes / 60, true, Optional.of(clock), columns);
  }

  /** Why a lone file that needs no clock cannot have one; empty if it can, or must be refused. */
  private Optional<Mistake> whyRowAPeriod(
      StampedFile lone, Optional<Mistake> flaw, boolean tooShort, double minutes) {
    double own = minutes(lone.timeline().stepMillis());
    String spacing = "its rows are " + Numbers.text(own) + " minutes apart";
    if (!STEP_MINUTES.contains(own) && (statedMinutes.isEmpty() || own > STEP_MINUTES.max())) {
      return Optional.of(new Mistake(lone.file().place(), spacing + ", which no period can be"));
    }
    if (flaw.isPresent()) {
      return millis(own) == millis(minutes) ? flaw : Optional.empty();
    }
    return tooShort && asked.orElse(1) <= lone.file().table().rows()
        ? Optional.of(
            new Mistake(
                lone.file().place(),
                spacing
                    + ", and do not last for "
                    + Text.count(asked.orElse(1), "period")
                    + " of "
                    + Numbers.text(minutes)
                    + " minutes; see step_minutes"))
        : Optional.empty();
  }

  private Horizon rowAPeriod(
      List<ProfileFile> plain, Function<ProfileFile, int[]> rowsOf, double minutes) {
    int rows =
        plain.stream().mapToInt(file -> rowsOf.apply(file).length).min().orElse(inlineRows());
    int periods = fitting(asked.orElse(Math.max(1, rows)), rows);
    return new Horizon(
        periods,
        minutes / 60,
        true,
        Optional.empty(),
        plain.stream().map(file -> oneRowEach(file, rowsOf.apply(file), periods)).toList());
  }

  private PeriodColumns oneRowEach(ProfileFile file, int[] rows, int periods) {
    if (rows.length > periods && asked.isEmpty()) {
      mistakes.warn(
          file.place(),
          "only the first "
              + periods
              + " of its "
              + rows.length
              + " rows are used, since another file ends there");
    }
    return new PeriodColumns(
        file,
        new RowShares(
            Timeline.rowAPeriod(rows, 1), LongStream.range(0, periods).toArray(), 1, file.place()));
  }

  /** Refuses more periods than the limit, or than there are rows to be read one a period. */
  private int fitting(long periods, long rows) {
    if (periods > MAX_PERIODS) {
      throw new BadInput(
          study.get("profiles").place(),
          "profiles: these make "
              + periods
              + " periods, more than the limit of "
              + MAX_PERIODS
              + "; set 'periods'");
    }
    if (rows > 0 && periods > rows) {
      throw new BadInput(
          study.get("periods").place(),
          "periods: " + periods + " periods, but the profiles have only " + rows + " rows");
    }
    return (int) periods;
  }

  /**
   * The rows of the shortest file that has no times, or of the study's own columns; 0 if there are
   * neither.
   */
  private int rows(List<ProfileFile> plain) {
    return plain.stream().mapToInt(file -> file.table().rows()).min().orElse(inlineRows());
  }

  private int inlineRows() {
    Field profiles = study.get("profiles");
    return ProfileSource.isInline(profiles)
        ? profiles.entries().stream().mapToInt(column -> column.items().size()).max().orElse(0)
        : 0;
  }

  private static long millis(double minutes) {
    return Math.round(minutes * WrittenTime.MINUTE_MILLIS);
  }

  private static double minutes(long millis) {
    return (double) millis / WrittenTime.MINUTE_MILLIS;
  }
}
