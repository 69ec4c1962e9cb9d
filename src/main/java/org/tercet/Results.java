package org.tercet;

import java.nio.file.Path;
import java.util.List;

/** What every job gives: a status, a summary and a folder of files. Only Tercet implements it. */
public interface Results {
  /** How the job ended. */
  Status status();

  /** A few lines for people to read. Their wording may change. */
  String summary();

  /** The text of {@code summary.json}. */
  String summaryJson();

  /** The names of the files that {@link #write} makes, such as "voltages.csv". */
  List<String> files();

  /**
   * The text of one of those files, without writing it.
   *
   * @param name with its ending or without
   * @throws InputException if these results have no such file
   */
  String file(String name);

  /**
   * Writes the result files, all or none, in place of those that Tercet last wrote in the folder.
   * Other files, changed ones and the inputs of the job are never touched, and {@linkplain
   * Status#FAILED failed} results replace no others.
   *
   * @return false if nothing was written, because these results failed and earlier ones did not
   * @throws InputException if the folder cannot take the files
   */
  boolean write(Path folder);

  /**
   * Writes only some of the files. The last run's other files are removed all the same.
   *
   * @param files their names without ending, such as "summary" and "setpoints"; empty for all
   * @throws InputException also if the job has no file of such a name
   */
  boolean write(Path folder, List<String> files);
}
