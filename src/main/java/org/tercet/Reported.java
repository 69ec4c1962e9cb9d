package org.tercet;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;

/** Gives a class of the API its {@link Results} methods from an internal report. */
class Reported implements Results {
  private final Report report;
  private final int threads;

  final Collection<Path> inputs;

  Reported(Report report) {
    this(report, 0, List.of());
  }

  /** A report works some things out only when asked, and must then keep to its job's threads. */
  Reported(Report report, int threads, Collection<Path> inputs) {
    this.inputs = inputs;
    this.report = report;
    this.threads = threads;
  }

  @Override
  public Status status() {
    return Status.of(report.ending());
  }

  @Override
  public String summary() {
    return Calls.get(() -> Threads.with(threads, report::text));
  }

  @Override
  public String summaryJson() {
    return Calls.get(() -> Threads.with(threads, report::summaryJson));
  }

  @Override
  public List<String> files() {
    return allFiles().stream().map(ResultFile::name).toList();
  }

  @Override
  public String file(String name) {
    ResultFile file =
        allFiles().stream()
            .filter(each -> each.name().equals(name) || each.name().startsWith(name + "."))
            .findFirst()
            .orElseThrow(
                () ->
                    Calls.refusal(
                        "there is no result file '"
                            + name
                            + "'"
                            + Spelling.hintOrChoices(name, files())));
    return Calls.get(() -> Threads.with(threads, () -> text(file)));
  }

  private List<ResultFile> allFiles() {
    ResultFile summary =
        new ResultFile(ResultFolder.SUMMARY, out -> out.write(report.summaryJson()));
    return Stream.concat(Stream.of(summary), Calls.get(report::files).stream()).toList();
  }

  private static String text(ResultFile file) {
    StringWriter text = new StringWriter();
    try {
      file.content().writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  @Override
  public boolean write(Path folder) {
    return write(folder, List.of());
  }

  @Override
  public boolean write(Path folder, List<String> files) {
    ResultFolder target = new ResultFolder(folder, inputs, List.copyOf(files));
    Calls.run(() -> target.checkWanted(report.fileNames()));
    return Calls.get(() -> Threads.with(threads, () -> report.write(target)));
  }
}
