package org.tercet.internal.io.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.Equipment;
import org.tercet.internal.device.Fleet;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.NetworkChanges;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.ProfileFiles;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.limit.LimitsReader;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.ShapeMode;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.study.CapacityQuestions;
import org.tercet.internal.study.Demand;
import org.tercet.internal.study.Grid;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.MemoryNeed;
import org.tercet.internal.study.StudyModel;

/**
 * Checks a study against its feeder and resolves it, or throws {@code BadInput} with all its
 * mistakes. An instance reads each feeder and profile file once, so variations of a study are
 * quick; it is safe to share between threads.
 */
public final class StudyReader {
  private static final int MAX_DEVICES = 100_000;

  private record FeederKey(Path file, Optional<ShapeMode> shapes) {}

  private final DeviceKinds kinds;
  private final List<String> seriesKeys;
  private final Optional<FeederIndex> givenFeeder;
  private final Map<FeederKey, FeederIndex> feeders = new ConcurrentHashMap<>();
  private final ProfileFiles profiles = new ProfileFiles();

  public StudyReader() {
    this(DeviceKinds.STANDARD);
  }

  public StudyReader(DeviceKinds kinds) {
    this(kinds, Optional.empty());
  }

  private StudyReader(DeviceKinds kinds, Optional<FeederIndex> givenFeeder) {
    this.kinds = kinds;
    seriesKeys = kinds.seriesKeys();
    this.givenFeeder = givenFeeder;
  }

  public static StudyModel read(Path file) {
    return new StudyReader().read(StudyTree.load(file, Place.of(file, 0)), Path.of(""));
  }

  /**
   * A reader that uses this network; a study's {@code feeder} then only says where it came from.
   */
  public StudyReader withFeeder(Network network) {
    return new StudyReader(kinds, Optional.of(new FeederIndex(network)));
  }

  /**
   * Reads a tree that was loaded, edited or built in code.
   *
   * @param folder what the paths that came from no file are relative to
   */
  public StudyModel read(Tree tree, Path folder) {
    return read(tree, folder, false);
  }

  StudyModel read(Tree tree, Path folder, boolean toSolve) {
    Mistakes mistakes = new Mistakes();
    if (tree instanceof Tree.Mapping table
        && table.get("study").isPresent()
        && table.get("feeder").isEmpty()) {
      throw new BadInput(
          tree.place(),
          "this names a study rather than being one; run it with 'tercet plan' or 'tercet sweep'");
    }
    Tree whole =
        DeviceFiles.read(StudyTree.extended(tree, folder, 0), kinds, folder, mistakes).study();
    Field study = Field.document(whole, kinds.studyKeys(), mistakes);
    Field feederField = study.get("feeder");
    Optional<Path> feederFile =
        givenFeeder.isPresent() && !feederField.isPresent()
            ? Optional.empty()
            : path(feederField, folder, mistakes);
    Optional<ShapeMode> shapes = DemandReader.shapeMode(study.get("loads"));
    // A feeder keeps the shapes of one mode, so another mode needs its file again.
    FeederIndex feeder =
        givenFeeder
            .filter(given -> shapes.isEmpty() || feederFile.isEmpty())
            .or(
                () ->
                    feederFile.flatMap(
                        file -> mistakes.attempt(() -> feeder(file, shapes, feederField.place()))))
            .orElse(FeederIndex.UNREAD);
    Set<String> columns = new TreeSet<>();
    collectColumns(whole, columns);
    SeriesReader horizon =
        profiles.seriesOf(study, columns, name -> path(name, folder, mistakes), mistakes);
    if (toSolve && mistakes.isEmpty()) {
      MemoryNeed.requireRoomToSolve(
          new Place(study.place().file(), 0),
          feeder.network(),
          horizon.periods(),
          listedDevices(study));
    }
    ReadContext context = new ReadContext(feeder, horizon, new NetworkChanges(feeder.network()));
    return resolve(study, context, feederFile, folder, mistakes);
  }

  /** An entry with {@code at_loads} counts once, so there may be more devices. */
  private MemoryNeed.DeviceCount listedDevices(Field study) {
    long all = 0;
    long stores = 0;
    for (DeviceKind kind : kinds.all()) {
      if (study.get(kind.key()).tree().orElse(null) instanceof Tree.Items list) {
        all += list.items().size();
        stores += kind.storesEnergy() ? list.items().size() : 0;
      }
    }
    return new MemoryNeed.DeviceCount(all, stores, false);
  }

  private StudyModel resolve(
      Field study, ReadContext context, Optional<Path> feederFile, Path folder, Mistakes mistakes) {
    List<Equipment> equipment = new ArrayList<>();
    kinds.all().forEach(kind -> equipment.addAll(kind.read(study.get(kind.key()), context)));
    Fleet fleet = Fleet.of(kinds.all(), equipment);
    checkNames(study, fleet.devices(), mistakes);
    Demand demand = DemandReader.read(study.get("loads"), context);
    Grid grid = GridReader.read(study.get("grid"), context);
    Limits limits = LimitsReader.read(study.get("limits"), study.get("grid"), context);
    Objective objective = ObjectiveReader.read(study.get("objective"));
    LocalControlMode localControls = study.get("local_controls").choice(LocalControlMode.ACTING);
    CapacityQuestions capacity = new CapacityReader(context.feeder(), folder, mistakes).read(study);
    checkControls(study, context.changes());
    mistakes.throwIfAny();
    checkObjective(study, objective, fleet);
    SeriesReader horizon = context.horizon();
    return new StudyModel(
        new Place(study.place().file(), 0),
        new StudyModel.StudyFeeder(
            context.changes().apply(), feederFile, context.changes().removed()),
        horizon.periods(),
        horizon.stepHours(),
        horizon.endHours(readsTheHour(context.network())),
        horizon.clock(),
        demand,
        grid,
        limits,
        objective,
        fleet,
        localControls,
        capacity,
        mistakes.warnings());
  }

  /**
   * Stored fingerprints hold the hours, so they follow the clock only on a feeder that can read
   * them.
   */
  private static boolean readsTheHour(Network network) {
    return !network.capacitorControls().isEmpty() || network.sources().size() > 1;
  }

  private static void checkControls(Field study, NetworkChanges changes) {
    List<String> removed = changes.removed();
    for (CapacitorControl control : changes.keptCapacitorControls()) {
      if (removed.contains(control.element())) {
        study
            .get("capacitors")
            .reject(
                "list '"
                    + control.capacitor()
                    + "' here, since its control measures "
                    + control.element()
                    + ", which the study replaces");
      }
    }
  }

  private static void checkObjective(Field study, Objective objective, Fleet fleet) {
    if (objective.weight(ObjectiveTerm.SHEDDING) == 0 && !fleet.loadControls().isEmpty()) {
      study.get("objective").warn("shedding weighs 0, so load may be shed at no cost");
    }
    boolean priced =
        study.get("grid").get("price").isPresent()
            || study.get("grid").get("price_blocks").isPresent()
            || study.get("grid").get("demand_charges").isPresent();
    boolean asksCapacity = study.get("envelopes").isPresent() || study.get("hosting").isPresent();
    if (!priced
        && !asksCapacity
        && !fleet.devices().isEmpty()
        && !study.get("objective").isPresent()) {
      study
          .get("grid")
          .warn("with no price and no objective, import is free and no device has a reason to run");
    }
  }

  private static void checkNames(Field study, List<Device> devices, Mistakes mistakes) {
    if (devices.size() > MAX_DEVICES) {
      study.reject("more than the limit of " + MAX_DEVICES + " devices");
    }
    Map<String, Device> byName = new HashMap<>();
    for (Device device : devices) {
      Device other = byName.putIfAbsent(device.name().toLowerCase(Locale.ROOT), device);
      if (other != null && !device.name().isEmpty()) {
        String where = other.place().line() > 0 ? "; the other is at " + other.place() : "";
        mistakes.add(device.place(), "two devices are named '" + device.name() + "'" + where);
      }
    }
  }

  static Optional<Path> path(Field field, Path folder, Mistakes mistakes) {
    String written = field.text();
    Place place = field.tree().map(Tree::place).orElse(field.place());
    return written.isEmpty()
        ? Optional.empty()
        : mistakes.attempt(() -> StudyTree.path(written, place, folder));
  }

  private FeederIndex feeder(Path file, Optional<ShapeMode> shapes, Place namedAt) {
    return feeders.computeIfAbsent(
        new FeederKey(file, shapes),
        key -> new FeederIndex(FeederFiles.read(file, namedAt, shapes.orElse(null))));
  }

  private void collectColumns(Tree tree, Set<String> columns) {
    if (tree instanceof Tree.Items list) {
      list.items().forEach(item -> collectColumns(item, columns));
    } else if (tree instanceof Tree.Mapping table) {
      for (Tree.Entry entry : table.entries()) {
        String key = entry.key().toLowerCase(Locale.ROOT);
        if (entry.value() instanceof Tree.Scalar value
            && seriesKeys.contains(key)
            && (key.equals("column") || Double.isNaN(Numbers.parse(value.text())))) {
          columns.add(value.text().strip());
        }
        collectColumns(entry.value(), columns);
      }
    }
  }
}
