package org.tercet.internal.io.study.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.study.DeviceKinds;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.io.study.StudyTree;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.study.StudyModel;

/** The commented first study for a feeder. It needs no other file, and runs as it is. */
public final class StarterStudy {
  /**
   * The study's text, and what its reader must know of it: what was widened, and what was made up.
   */
  public record Starter(String text, List<String> notes) {}

  private static final int VALUES_A_LINE = 12;

  private final Network network;
  private final Path studyFile;
  private final String feederName;
  private final FeederIndex index;
  private final CaseOffers offers;
  private final List<LoadShape> shapes;
  private final int stepMinutes;
  private final List<String> notes = new ArrayList<>();

  private StarterStudy(Network network, Path feederFile, Path studyFile) {
    this.network = network;
    this.studyFile = studyFile;
    feederName = StudyTree.relative(feederFile, FilePaths.folderOf(studyFile));
    index = new FeederIndex(network);
    offers = new CaseOffers(network);
    shapes =
        Stream.of(
                network.loads().stream().map(Load::shape),
                network.generators().stream().map(Generator::shape),
                network.sources().stream().map(Source::shape))
            .flatMap(Function.identity())
            .filter(Objects::nonNull)
            .toList();
    stepMinutes =
        shapes.stream().anyMatch(shape -> shape.intervalHours() > 0 && shape.intervalHours() < 0.99)
            ? 15
            : 60;
  }

  /**
   * What {@code studyFile} should hold; the file is not touched.
   *
   * @param idle runs the power flow; empty if it does not converge
   */
  public static Starter of(
      Network network,
      Path feederFile,
      Path studyFile,
      Function<StudyModel, Optional<IdleDay>> idle) {
    return new StarterStudy(network, feederFile, studyFile).write(idle);
  }

  private Starter write(Function<StudyModel, Optional<IdleDay>> powerFlow) {
    // A case's generators are off when idle, so its power flow runs without listing them.
    List<String> bare = opening();
    if (!offers.hasGenerators()) {
      sections(index).values().forEach(bare::addAll);
    }
    Optional<IdleDay> idle = powerFlow.apply(runnable(bare));
    Optional<ExampleSite> site =
        idle.filter(day -> !offers.hasGenerators()).flatMap(day -> ExampleSite.find(index, day));
    boolean threeWire =
        site.filter(ExampleSite::delta).isPresent()
            && network.loads().stream()
                .allMatch(load -> load.wiring().connection() == PhaseConnection.DELTA);
    if (threeWire) {
      bare.add("limits: {measure: line}");
      idle = powerFlow.apply(runnable(bare));
    }
    if (idle.isEmpty()) {
      notes.add("The feeder's power flow does not converge, so the limits are untested.");
    }

    Map<String, List<String>> sections =
        sections(idle.map(day -> new FeederIndex(day.settled(network))).orElse(index));
    boolean sun = site.isPresent() && addExamples(sections, site.get());
    // Generators that are free to move may hold limits that the case's own dispatch breaks.
    Optional<IdleDay> toHold = idle.filter(day -> !offers.hasGenerators());
    List<String> lines = opening();
    lines.addAll(profiles(sun));
    lines.addAll(grid(toHold));
    lines.addAll(StarterLimits.of(network, threeWire, toHold, notes));
    sections.values().forEach(lines::addAll);
    runnable(lines);
    return new Starter(text(lines), notes);
  }

  private Map<String, List<String>> sections(FeederIndex feeder) {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    DeviceKinds.STANDARD.all().forEach(kind -> sections.put(kind.key(), kind.starter(feeder)));
    if (offers.hasGenerators()) {
      sections.put("generators", offers.generators());
    }
    return sections;
  }

  /**
   * Gives the feeder a battery and solar unless it has its own. Returns whether solar was added.
   */
  private boolean addExamples(Map<String, List<String>> sections, ExampleSite site) {
    List<String> added = new ArrayList<>();
    if (lacks(Generator.Battery.class)) {
      sections.put("storage", site.battery());
      added.add("battery");
    }
    if (lacks(Generator.Solar.class)) {
      sections.put("renewables", site.solar());
      added.add("solar array");
    }
    if (!added.isEmpty()) {
      notes.add(
          "The study has an EXAMPLE "
              + String.join(" and ", added)
              + " of "
              + Numbers.text(site.kw())
              + " kW at bus "
              + site.bus()
              + ", which the feeder does not have.");
    }
    return lacks(Generator.Solar.class);
  }

  private boolean lacks(Class<? extends Generator.Rating> rating) {
    return network.generators().stream().noneMatch(unit -> rating.isInstance(unit.rating()));
  }

  private int periods() {
    return offers.hasGenerators() ? 1 : 24 * 60 / stepMinutes;
  }

  private List<String> opening() {
    return new ArrayList<>(
        List.of(
            "# A first study. Run it with 'tercet solve'; 'tercet check' shows how it is understood.",
            "format: 1",
            "feeder: " + TreeWriter.scalar(feederName),
            "",
            shapes.isEmpty()
                ? "# The feeder has no load shapes, so every period has its nominal load."
                : "# One day of the feeder's own load shapes; start_hour picks a later one.",
            "periods: " + periods(),
            "step_minutes: " + stepMinutes,
            ""));
  }

  private List<String> profiles(boolean sun) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# For data of your own, write 'profiles: day.csv' and drop 'periods' and 'step_minutes'.",
                "# A column's name can then stand for a load scale, a price or a renewable's availability.",
                "# loads: {scale: load}"));
    boolean price = !offers.hasPrice() && periods() > 1;
    if (price || sun) {
      lines.add("profiles:  # EXAMPLE values, one a period from midnight");
    }
    if (price) {
      lines.addAll(column("price", hour -> hour < 7 ? 0.06 : hour > 17 && hour < 21 ? 0.25 : 0.12));
    }
    if (sun) {
      lines.addAll(column("sun", hour -> Math.max(0, Math.sin(Math.PI * (hour - 6) / 12))));
    }
    lines.add("");
    return lines;
  }

  private List<String> column(String name, DoubleUnaryOperator atHour) {
    List<String> values =
        IntStream.range(0, periods())
            .mapToObj(
                period ->
                    Numbers.text(
                        Math.rint(100 * atHour.applyAsDouble((period + 0.5) * stepMinutes / 60))
                            / 100))
            .toList();
    List<String> lines = new ArrayList<>();
    for (int first = 0; first < values.size(); first += VALUES_A_LINE) {
      int end = Math.min(values.size(), first + VALUES_A_LINE);
      lines.add(
          (first == 0 ? "  " + name + ": [" : " ".repeat(name.length() + 5))
              + String.join(", ", values.subList(first, end))
              + (end == values.size() ? "]" : ","));
    }
    return lines;
  }

  private List<String> grid(Optional<IdleDay> idle) {
    List<String> lines = new ArrayList<>(List.of("grid:"));
    lines.addAll(
        offers.hasPrice()
            ? offers.price()
            : List.of(
                "  price: "
                    + (periods() > 1 ? "price" : "0.1")
                    + "  # per kWh; a placeholder, like the costs of devices"));
    lines.addAll(offers.limits(idle, notes));
    lines.addAll(
        List.of(
            "",
            "objective:",
            "  weights: {fuel: 1, purchase: 1}  # or voltage, loss, emissions, unbalance",
            ""));
    return lines;
  }

  /** Reads the lines back, first turning any device that cannot be scheduled into a comment. */
  private StudyModel runnable(List<String> lines) {
    StudyReader reader = new StudyReader().withFeeder(network);
    while (true) {
      String text = text(lines);
      try {
        return reader.read(TreeReader.parse(text, studyFile + ".yaml"), Path.of(""));
      } catch (BadInput e) {
        e.mistakes().forEach(mistake -> leaveOut(lines, mistake));
        if (text(lines).equals(text)) {
          throw e;
        }
      }
    }
  }

  private static void leaveOut(List<String> lines, Mistake mistake) {
    int at = mistake.place().line() - 1;
    if (at >= 0 && at < lines.size() && lines.get(at).startsWith("  - ")) {
      lines.set(at, "  # " + lines.get(at).strip() + "  # " + mistake.cause());
    }
  }

  private static String text(List<String> lines) {
    return String.join("\n", lines).stripTrailing() + "\n";
  }
}
