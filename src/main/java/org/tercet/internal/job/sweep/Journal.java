package org.tercet.internal.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.result.Ending;

/**
 * The finished runs of a sweep, a line each, in a hidden folder beside its results. A line's key is
 * a digest of the run's inputs, so changed inputs match nothing. A truncated or damaged line fails
 * its checksum and is skipped.
 */
final class Journal implements AutoCloseable {
  static final String FOLDER = ".tercet-sweep";

  private static final String HEADER = "format 1";

  interface Visitor {
    void visit(String key, Score score, double[] handover);
  }

  private final Path results;
  private final Path file;
  private final FileChannel lock;
  private @Nullable Writer out;

  /** Locks the folder, so that only one sweep uses it at a time. */
  Journal(Path results) throws IOException {
    this.results = results;
    Path folder = Files.createDirectories(results.resolve(FOLDER));
    file = folder.resolve("runs");
    lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isTaken()) {
      lock.close();
      throw new BadInput(Place.of(results, 0), "another sweep is running in this folder");
    }
  }

  void read(Visitor visitor) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      String header = lines.readLine();
      if (header != null && !header.equals(HEADER)) {
        throw new BadInput(
            Place.of(results, 0),
            "this version of Tercet cannot resume the sweep here; use --fresh or another folder");
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] parts = line.split(" ", -1);
        if (parts.length == 3 && parts[2].equals(checksum(parts[0] + " " + parts[1]))) {
          decode(parts[0], parts[1], visitor);
        }
      }
    }
  }

  /** The line is flushed to the operating system before this returns. */
  void add(String key, Score score, double[] handover) throws IOException {
    if (out == null) {
      if (!Files.exists(file) || Files.size(file) == 0) {
        replace(Map.of());
      }
      out = Files.newBufferedWriter(file, StandardOpenOption.APPEND);
      // Ends a truncated line.
      out.write('\n');
    }
    out.write(line(key, score, handover));
    out.flush();
  }

  /** Rewrites the journal with only these runs, without their schedules. */
  void replace(Map<String, Score> scores) throws IOException {
    endWriting();
    Path draft = file.resolveSibling("draft");
    try (Writer lines = Files.newBufferedWriter(draft)) {
      lines.write(HEADER + "\n");
      for (Map.Entry<String, Score> entry : scores.entrySet()) {
        lines.write(line(entry.getKey(), entry.getValue(), Handover.NONE));
      }
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      endWriting();
    }
  }

  private void endWriting() throws IOException {
    if (out != null) {
      out.close();
      out = null;
    }
  }

  private boolean isTaken() {
    try {
      return lock.tryLock() == null;
    } catch (OverlappingFileLockException inThisProcess) {
      return true;
    } catch (IOException noLocks) {
      // Some network file systems have no locks; a single sweep is safe without one.
      return false;
    }
  }

  private static String line(String key, Score score, double[] handover) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream data = new DataOutputStream(bytes)) {
      data.writeUTF(score.ending().name());
      data.writeDouble(score.objective());
      write(score.terms(), data);
      write(score.weights(), data);
      data.writeDouble(score.minVoltagePu());
      data.writeDouble(score.maxVoltagePu());
      data.writeInt(score.iterations());
      data.writeUTF(score.message());
      write(handover, data);
      data.writeDouble(score.curtailedKwh());
      data.writeDouble(score.curveCurtailedKwh());
    }
    String text = key + " " + Base64.getEncoder().encodeToString(bytes.toByteArray());
    return text + " " + checksum(text) + "\n";
  }

  private static void decode(String key, String text, Visitor visitor) throws IOException {
    DataInputStream data =
        new DataInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)));
    Ending ending = Ending.valueOf(data.readUTF());
    double objective = data.readDouble();
    double[] terms = numbers(data);
    double[] weights = numbers(data);
    double minPu = data.readDouble();
    double maxPu = data.readDouble();
    int iterations = data.readInt();
    String message = data.readUTF();
    double[] handover = numbers(data);
    // The lines of release 0.1.0 end here.
    double curtailedKwh = data.available() > 0 ? data.readDouble() : Double.NaN;
    double byCurvesKwh = data.available() > 0 ? data.readDouble() : Double.NaN;
    visitor.visit(
        key,
        new Score(
            ending,
            objective,
            terms,
            weights,
            minPu,
            maxPu,
            iterations,
            message,
            curtailedKwh,
            byCurvesKwh),
        handover);
  }

  private static void write(double[] numbers, DataOutputStream data) throws IOException {
    data.writeInt(numbers.length);
    for (double number : numbers) {
      data.writeDouble(number);
    }
  }

  private static double[] numbers(DataInputStream data) throws IOException {
    double[] numbers = new double[data.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = data.readDouble();
    }
    return numbers;
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return Long.toHexString(crc.getValue());
  }
}
