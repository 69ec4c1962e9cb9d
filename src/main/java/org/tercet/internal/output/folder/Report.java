package org.tercet.internal.output.folder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.internal.result.Ending;
import org.tercet.internal.text.Json;

/** What a job has to show: summaries for people and for programs, and its other files. */
public interface Report {
  /** The version of the result files. */
  int FORMAT = 1;

  Ending ending();

  /** A few lines for people. */
  String text();

  /** What {@code summary.json} holds after its format and status. */
  Map<String, Object> summary();

  /** All but {@code summary.json}. */
  List<ResultFile> files();

  /** Of every file that such a job can write. */
  default List<String> fileNames() {
    return Stream.concat(Stream.of(ResultFolder.SUMMARY), files().stream().map(ResultFile::name))
        .toList();
  }

  default String summaryJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("status", ending().key());
    json.putAll(summary());
    return Json.document(json);
  }

  /** Returns false, having written nothing, if this failed and the run before it did not. */
  default boolean write(ResultFolder folder) {
    List<ResultFile> files = new ArrayList<>(files());
    files.add(new ResultFile(ResultFolder.SUMMARY, out -> out.write(summaryJson())));
    if (ending() == Ending.FAILED) {
      return folder.publishFailure(files);
    }
    folder.publish(files);
    return true;
  }

  /** A report whose parts are at hand. */
  record Plain(Ending ending, String text, Map<String, Object> summary, List<ResultFile> files)
      implements Report {}
}
