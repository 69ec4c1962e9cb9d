package org.tercet.internal.job.planning.file;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.io.study.StudyTree;
import org.tercet.internal.job.planning.scenario.EquipmentPrice;
import org.tercet.internal.job.planning.scenario.OltcOffer;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.StorageOffer;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.study.StudyModel;

/**
 * A plan file, read and checked.
 *
 * @param studyTree the study that it names, laid over whatever that extends
 */
public record PlanFile(PlanScenario scenario, Tree studyTree) {
  static final List<String> KEYS =
      List.of(
          "$schema",
          "format",
          "study",
          "candidates",
          "max_storage_candidates",
          "storage",
          "oltc",
          "interest_rate",
          "design_days",
          "critical_days",
          "gap");
  static final List<String> STORAGE_KEYS =
      List.of(
          "fixed_cost",
          "cost_per_kwh",
          "lifetime_years",
          "min_kwh",
          "max_kwh",
          "kw_per_kwh",
          "kvar_per_kw",
          "efficiency",
          "self_discharge_per_hour",
          "min_soc",
          "control",
          "connection",
          "candidates");
  static final List<String> OLTC_KEYS =
      List.of(
          "fixed_cost",
          "cost_per_kva",
          "lifetime_years",
          "step_percent",
          "range",
          "move_cost",
          "transformer_kva",
          "candidates");

  /** Below this the tolerances of the solver and of the limits decide. */
  public static final Range GAP = Range.of(1e-5, 1);

  private static final int MOST_STEPS = 100;

  /** Reads the file and its study, or throws {@code BadInput} with all that is wrong with them. */
  public static PlanFile read(Path file) {
    Mistakes mistakes = new Mistakes();
    Field root = Field.document(TreeReader.read(file), KEYS, mistakes);
    Field named = root.get("study");
    String written = named.text();
    Optional<Path> studyFile =
        written.isEmpty()
            ? Optional.empty()
            : mistakes.attempt(
                () -> FilePaths.resolve(FilePaths.folderOf(file), written, named.place()));
    Optional<Tree> tree =
        studyFile.flatMap(path -> mistakes.attempt(() -> StudyTree.load(path, named.place())));
    Optional<StudyModel> study =
        tree.flatMap(loaded -> mistakes.attempt(() -> new StudyReader().read(loaded, Path.of(""))));
    study.ifPresent(
        year ->
            year.warnings().forEach(warning -> mistakes.warn(warning.place(), warning.cause())));
    int days = study.map(year -> YearRules.check(year, named)).orElse(Integer.MAX_VALUE);
    Buses buses = new Buses(study);
    List<String> candidates = buses.of(root.get("candidates"), List.of());
    double interest = root.get("interest_rate").number(Range.FRACTION, 0);
    Optional<StorageOffer> storage =
        present(root.get("storage")).map(offer -> storage(offer, interest, buses, candidates));
    Optional<OltcOffer> oltc =
        present(root.get("oltc")).map(offer -> oltc(offer, interest, buses, candidates));
    if (storage.isEmpty()
        && oltc.isEmpty()
        && !root.get("storage").isExcused()
        && !root.get("oltc").isExcused()) {
      root.reject("there is nothing to buy; give 'storage', 'oltc' or both");
    }
    study.ifPresent(
        year ->
            oltc.ifPresent(
                offer -> YearRules.checkStep(year, offer, root.get("oltc").get("step_percent"))));
    OptionalInt clusters = clusters(root.get("design_days"));
    List<Integer> critical =
        root.get("critical_days").oneOrMore().stream()
            .map(day -> day.integer(1, days, 1) - 1)
            .toList();
    int mostSites = root.get("max_storage_candidates").integer(0, 1000, 16);
    double gap = root.get("gap").number(GAP, 0.01);
    mistakes.throwIfAny();
    return new PlanFile(
        new PlanScenario(
            Place.of(file, 0),
            study.orElseThrow(),
            storage,
            oltc,
            clusters,
            critical,
            mostSites,
            gap,
            mistakes.warnings()),
        tree.orElseThrow());
  }

  private static Optional<Field> present(Field field) {
    return Optional.of(field).filter(Field::isPresent);
  }

  private static OptionalInt clusters(Field field) {
    if (field.isPresent() && !field.is("seasons") && Double.isNaN(field.asNumber())) {
      field.expected("'seasons' or a number of clusters");
    }
    return Double.isNaN(field.asNumber()) ? OptionalInt.empty() : field.optionalInteger(1, 366);
  }

  private static EquipmentPrice tariff(Field offer, String perUnit, double interest) {
    return new EquipmentPrice(
        offer.get("fixed_cost").number(Range.NOT_NEGATIVE, 0),
        offer.get(perUnit).number(Range.NOT_NEGATIVE),
        offer.get("lifetime_years").number(Range.of(0.1, 200)),
        interest);
  }

  private static StorageOffer storage(
      Field offer, double interest, Buses buses, List<String> shared) {
    offer.keys(STORAGE_KEYS);
    boolean perPhase =
        offer
            .get("control")
            .choice(List.of("balanced", "per-phase"), "balanced")
            .equals("per-phase");
    StorageOffer read =
        new StorageOffer(
            offer.place(),
            tariff(offer, "cost_per_kwh", interest),
            offer.get("min_kwh").number(Range.of(0, 1e6), 0),
            offer.get("max_kwh").number(Range.of(0.1, 1e6)),
            offer.get("kw_per_kwh").number(Range.of(0.001, 100)),
            offer.get("kvar_per_kw").number(Range.of(0, 100), 1),
            offer.get("efficiency").number(Range.of(0.01, 1), 1),
            offer.get("self_discharge_per_hour").number(Range.of(0, 0.5), 0),
            offer.get("min_soc").number(Range.FRACTION, 0),
            perPhase ? Storage.PhaseControl.PER_PHASE : Storage.PhaseControl.BALANCED,
            offer.get("connection").choice(List.of("wye", "delta"), "wye").equals("delta"),
            buses.of(offer.get("candidates"), shared));
    if (read.minKwh() > read.maxKwh()) {
      offer.get("min_kwh").reject("is above max_kwh, " + Numbers.text(read.maxKwh()));
    }
    if (-Math.log1p(-read.selfDischargePerHour()) > read.kwPerKwh() * read.efficiency()) {
      offer.get("self_discharge_per_hour").reject("is more than kw_per_kwh can make up");
    }
    return read;
  }

  private static OltcOffer oltc(Field offer, double interest, Buses buses, List<String> shared) {
    offer.keys(OLTC_KEYS);
    double stepPu = offer.get("step_percent").number(Range.of(0.01, 20), 2.5) / 100;
    Field range = offer.get("range");
    List<Field> ends = range.items();
    int lowest = ends.size() == 2 ? ends.get(0).integer(-MOST_STEPS, 0, 0) : -2;
    int highest = ends.size() == 2 ? ends.get(1).integer(0, MOST_STEPS, 0) : 2;
    if (range.isList() && ends.size() != 2) {
      range.reject("expected the lowest and the highest step, such as [-2, 2]");
    } else if (Math.max(-lowest, highest) * stepPu > 0.5) {
      range.reject("reaches more than 50% from neutral");
    }
    Field size = offer.get("transformer_kva");
    Map<String, Double> byBus = new HashMap<>();
    for (Field entry : size.isTable() ? size.entries() : List.<Field>of()) {
      if (!entry.key().equalsIgnoreCase("default")) {
        byBus.put(buses.find(entry.key(), entry), entry.number(Range.NOT_NEGATIVE));
      }
    }
    return new OltcOffer(
        tariff(offer, "cost_per_kva", interest),
        stepPu,
        lowest,
        highest,
        offer.get("move_cost").number(Range.NOT_NEGATIVE, 0),
        (size.isTable() ? size.get("default") : size).number(Range.NOT_NEGATIVE, 0),
        byBus,
        buses.of(offer.get("candidates"), shared));
  }

  /** Finds buses in the study's feeder; if that could not be read, it raises no complaint. */
  private static final class Buses {
    private final Optional<Network> network;
    private final Optional<Nodes> nodes;

    Buses(Optional<StudyModel> study) {
      network = study.map(StudyModel::network);
      nodes = network.map(Nodes::of);
    }

    List<String> of(Field list, List<String> others) {
      return Stream.concat(
              others.stream(), list.oneOrMore().stream().map(item -> find(item.text(), item)))
          .toList();
    }

    String find(String name, Field field) {
      if (network.isEmpty() || name.isEmpty()) {
        return name;
      }
      Optional<Bus> bus = network.get().bus(name);
      Nodes all = nodes.orElseThrow();
      if (bus.isEmpty()) {
        field.reject(
            "there is no bus '"
                + name
                + "'"
                + Spelling.hint(name, network.get().buses().stream().map(Bus::name).toList()));
      } else if (bus.get().phases().stream()
          .noneMatch(phase -> all.isEnergised(all.index(bus.get().name(), phase)))) {
        field.reject("bus '" + name + "' is dead: no closed path joins it to the source");
      }
      return bus.map(Bus::name).orElse(name);
    }
  }
}
