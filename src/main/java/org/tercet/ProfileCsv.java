package org.tercet;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A CSV file of profiles and how to read it, for {@link StudyBuilder#profiles(List)}. Each method
 * returns a changed copy.
 */
public final class ProfileCsv {
  final Keys keys;

  private ProfileCsv(Keys keys) {
    this.keys = keys;
  }

  /** With its times found, and its gaps refused. */
  public static ProfileCsv of(Path file) {
    return new ProfileCsv(Keys.NONE.with("file", file.toAbsolutePath()));
  }

  /** Names the column, or the columns, that give each row's time. */
  public ProfileCsv time(String... columns) {
    return with("time", List.of(columns));
  }

  /** Each time is the start of its row's interval, whatever its column is called. */
  public ProfileCsv stampedAtStart() {
    return with("stamps", "start");
  }

  /** Each time is the end of its row's interval. */
  public ProfileCsv stampedAtEnd() {
    return with("stamps", "end");
  }

  /** Reads a row a period, whatever the times say. */
  public ProfileCsv ignoreStamps() {
    return with("stamps", "ignore");
  }

  /** Reads 03/06 as 3 June. */
  public ProfileCsv dayFirst() {
    return with("dates", "day-first");
  }

  /** Reads 03/06 as 6 March. */
  public ProfileCsv monthFirst() {
    return with("dates", "month-first");
  }

  /** The zone of times that have no offset. */
  public ProfileCsv timeZone(ZoneId zone) {
    return with("time_zone", zone.getId());
  }

  /** Reads only the rows in which these columns have these values. */
  public ProfileCsv where(Map<String, String> valueByColumn) {
    return with("where", new TreeMap<>(valueByColumn));
  }

  /** Gives columns other names, as when two files have the same one. */
  public ProfileCsv rename(Map<String, String> newNameByColumn) {
    return with("rename", new TreeMap<>(newNameByColumn));
  }

  /** Fills missing rows and empty cells from their neighbours. */
  public ProfileCsv interpolateGaps() {
    return with("gaps", "interpolate");
  }

  private ProfileCsv with(String key, Object value) {
    return new ProfileCsv(keys.with(key, value));
  }
}
