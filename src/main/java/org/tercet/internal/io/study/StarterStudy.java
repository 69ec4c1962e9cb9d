package org.tercet.internal.io.study;

import static org.tercet.internal.input.tree.TreeWriter.scalar;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Source;
import org.tercet.internal.study.StudyModel;

/** The commented first study for a feeder. It needs no other file, and runs as it is. */
public final class StarterStudy {
  /** The lowest and highest voltage over a study's periods with its devices idle. */
  public record Voltages(double minPu, double maxPu) {}

  private static final Voltages USUAL = new Voltages(0.95, 1.05);

  private final Network network;
  private final FeederIndex index;
  private final List<String> lines = new ArrayList<>();

  private StarterStudy(Network network) {
    this.network = network;
    index = new FeederIndex(network);
  }

  /**
   * The text of {@code studyFile}, which is not touched.
   *
   * @param idle runs the power flow, so that the limits are ones the feeder can meet; empty if it
   *     does not converge
   */
  public static String of(
      Network network,
      Path feederFile,
      Path studyFile,
      Function<StudyModel, Optional<Voltages>> idle) {
    StarterStudy starter = new StarterStudy(network);
    starter.opening(StudyTree.relative(feederFile, FilePaths.folderOf(studyFile)));
    int limitsAt = starter.lines.size();
    DeviceKinds.STANDARD.all().forEach(kind -> starter.lines.addAll(kind.starter(starter.index)));
    starter.lines.addAll(limitsAt, limits(idle.apply(starter.runnable(studyFile)).orElse(USUAL)));
    return starter.text();
  }

  private void opening(String feeder) {
    add(
        "# A first study. Run it with 'tercet solve'; 'tercet check' shows how it is understood.",
        "# Prices and costs are placeholders: put in your own.",
        "format: 1",
        "feeder: " + scalar(feeder),
        "");
    List<LoadShape> shapes =
        Stream.of(
                network.loads().stream().map(Load::shape),
                network.generators().stream().map(Generator::shape),
                network.sources().stream().map(Source::shape))
            .flatMap(Function.identity())
            .filter(Objects::nonNull)
            .toList();
    boolean fine =
        shapes.stream()
            .anyMatch(shape -> shape.intervalHours() > 0 && shape.intervalHours() < 0.99);
    if (shapes.isEmpty()) {
      boolean batteries =
          network.generators().stream()
              .anyMatch(generator -> generator.rating() instanceof Generator.Battery);
      add(
          "# The feeder has no load shapes, so every period has its nominal load.",
          "periods: " + (batteries ? 24 : 1));
    } else {
      add(
          "# One day of the feeder's own load shapes; start_hour picks a later one.",
          "periods: " + (fine ? 96 : 24));
    }
    add(
        "step_minutes: " + (fine ? 15 : 60),
        "",
        "# For profiles of your own, name a CSV file with a row for each period and drop 'periods'.",
        "# A column's name can then stand for a load scale, a price or a renewable's availability.",
        "# profiles: day.csv",
        "# loads: {scale: load}",
        "",
        "grid:",
        "  price: 0.1  # per kWh",
        "",
        "objective:",
        "  weights: {fuel: 1, purchase: 1}  # or voltage, loss, emissions, unbalance",
        "");
  }

  private static List<String> limits(Voltages idle) {
    double min = Math.max(0, Math.min(USUAL.minPu, Math.floor(100 * idle.minPu) / 100));
    double max = Math.min(2, Math.max(USUAL.maxPu, Math.ceil(100 * idle.maxPu - 1e-7) / 100));
    List<String> section = new ArrayList<>(List.of("limits:"));
    if (min < USUAL.minPu || max > USUAL.maxPu) {
      section.add(
          String.format(
              Locale.ROOT,
              "  # Wider than the usual 0.95 to 1.05: left alone, the feeder spans %.4f to %.4f pu.",
              idle.minPu,
              idle.maxPu));
    }
    section.addAll(
        List.of(
            "  voltage_pu: [" + Numbers.text(min) + ", " + Numbers.text(max) + "]",
            "  # ampacity: true",
            "  # unbalance_percent: 2",
            ""));
    return section;
  }

  /** Reads the text back, first turning any device that cannot be scheduled into a comment. */
  private StudyModel runnable(Path studyFile) {
    StudyReader reader = new StudyReader().withFeeder(network);
    while (true) {
      try {
        return reader.read(TreeReader.parse(text(), studyFile + ".yaml"), Path.of(""));
      } catch (BadInput e) {
        String before = text();
        e.mistakes().forEach(this::leaveOut);
        if (text().equals(before)) {
          throw e;
        }
      }
    }
  }

  private void leaveOut(Mistake mistake) {
    int at = mistake.place().line() - 1;
    if (at >= 0 && at < lines.size() && lines.get(at).startsWith("  - ")) {
      lines.set(at, "  # " + lines.get(at).strip() + "  # " + mistake.cause());
    }
  }

  private void add(String... more) {
    lines.addAll(List.of(more));
  }

  private String text() {
    return String.join("\n", lines).stripTrailing() + "\n";
  }
}
