package org.tercet.internal.io.matpower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Wiring;

/** Turns a MATPOWER case into three equal, uncoupled phases in physical units. */
public final class MatpowerReader {

  private static final int PV = 2;
  private static final int REFERENCE = 3;
  private static final int ISOLATED = 4;
  private static final double ROOT3 = Math.sqrt(3);

  /** For cases that are in per unit alone; no per-unit result depends on it. */
  private static final double ASSUMED_KV = 10;

  private static final Set<String> READ =
      Set.of("version", "baseMVA", "bus", "gen", "branch", "gencost");

  private record CaseBus(String name, CaseRow row, int type, double kv, List<CaseRow> generators) {
    Terminal terminal() {
      return Terminal.of(name, 1, 2, 3);
    }

    Wiring wiring() {
      return Wiring.wye(name, kv / ROOT3, 1, 2, 3);
    }
  }

  private final String file;
  private final Script script;
  private final NetworkBuilder network;
  private final CaseDataReader data;
  private final Mistakes mistakes = new Mistakes();
  private final Map<String, CaseBus> buses = new LinkedHashMap<>();
  private final Map<String, Integer> nameUses = new HashMap<>();

  private MatpowerReader(Script script, String file) {
    this.file = file;
    this.script = script;
    data = new CaseDataReader(script.field("gencost"));
    network = Network.builder(file.replaceAll("^.*[/\\\\]|\\.[mM]$", "").toLowerCase(Locale.ROOT));
  }

  /** Reads a case; a file that cannot be opened is blamed on the line that named it. */
  public static Network read(Path file, Place namedAt) {
    return read(file, namedAt, new ArrayList<>());
  }

  /** As {@link #read(Path, Place)}; it adds every file that it reads to the list. */
  public static Network read(Path file, Place namedAt, List<Path> files) {
    return new MatpowerReader(Script.load(file, namedAt, files), file.toString()).build();
  }

  /** As {@link #read}, from text whose lines end with {@code \n}. */
  public static Network parse(String text, String file) {
    return new MatpowerReader(Script.run(text, file, new ArrayList<>()), file).build();
  }

  private Network build() {
    List<CaseRow> busRows = CaseRow.of(script, "bus", "BASE_KV", file);
    double baseMva = baseMva();
    each(busRows, this::addBus);
    mistakes.throwIfAny();
    each(CaseRow.of(script, "gen", "PMAX", file), this::assignGenerator);
    each(CaseRow.of(script, "branch", "BR_STATUS", file), row -> addBranch(row, baseMva));
    each(List.copyOf(buses.values()), this::addEquipment);
    if (buses.values().stream().noneMatch(bus -> bus.type == REFERENCE)) {
      mistakes.add(new Place(file, 0), "no bus has type 3, so the feeder has no source");
    }
    script.fields().forEach(this::leaveOut);
    busRows.stream()
        .filter(row -> row.get("BASE_KV") == 0)
        .findFirst()
        .ifPresent(
            row ->
                network.note(
                    row.place(),
                    "a BASE_KV of 0 is taken as 10 kV; only volts and amperes depend on it"));
    mistakes.throwIfAny();
    return network.caseData(data.data()).build();
  }

  private double baseMva() {
    Place place = script.fields().getOrDefault("baseMVA", new Place(file, 0));
    double mva = script.field("baseMVA").map(matrix -> matrix.scalar(place)).orElse(Double.NaN);
    if (!(mva >= 1e-9 && mva <= 1e9)) {
      throw new BadInput(place, "mpc.baseMVA must be set to a positive number");
    }
    return mva;
  }

  private void leaveOut(String field, Place place) {
    if (field.equals("dcline") && script.field(field).map(Matrix::rows).orElse(0) > 0) {
      mistakes.add(place, "DC lines (mpc.dcline) are not supported");
    } else if (!READ.contains(field)) {
      network.note(place, "mpc." + field + " is not used");
    }
  }

  private void addBus(CaseRow row) {
    String name = row.bus("BUS_I");
    double type = row.get("BUS_TYPE");
    if (type != Math.rint(type) || type < 1 || type > ISOLATED) {
      throw row.wrong("BUS_TYPE", "1, 2, 3 or 4");
    }
    double kv = row.notNegative("BASE_KV") == 0 ? ASSUMED_KV : row.get("BASE_KV");
    CaseBus earlier = buses.put(name, new CaseBus(name, row, (int) type, kv, new ArrayList<>()));
    if (earlier != null) {
      throw new BadInput(
          row.place(), "bus " + name + " is already defined on line " + earlier.row.place().line());
    }
    network.add(new Bus(name, kv, List.of(1, 2, 3), null));
  }

  private void assignGenerator(CaseRow row) {
    CaseBus bus = bus(row, "GEN_BUS");
    if (row.get("GEN_STATUS") > 0 && bus.type != ISOLATED) {
      bus.generators.add(row);
    } else {
      network.note(row.place(), "the generator at bus " + bus.name + " is out of service");
    }
  }

  private void addBranch(CaseRow row, double baseMva) {
    CaseBus from = bus(row, "F_BUS");
    CaseBus to = bus(row, "T_BUS");
    String name = unique(from.name + "-" + to.name);
    if (row.get("BR_STATUS") != 0 && row.get("BR_STATUS") != 1) {
      throw row.wrong("BR_STATUS", "0 or 1");
    }
    if (row.get("BR_STATUS") == 0 || from.type == ISOLATED || to.type == ISOLATED) {
      network.note(row.place(), "branch " + name + " is out of service");
      return;
    }
    double baseOhms = to.kv * to.kv / baseMva;
    Complex ohms = new Complex(row.get("BR_R"), row.get("BR_X")).times(baseOhms);
    if (ohms.isZero() || from.name.equals(to.name)) {
      throw new BadInput(
          row.place(),
          "branch "
              + name
              + (ohms.isZero()
                  ? " has no impedance; give it a small one"
                  : " joins a bus to itself"));
    }
    double tap = row.notNegative("TAP") == 0 ? 1 : row.get("TAP");
    double mva = row.limit("RATE_A") == Double.POSITIVE_INFINITY ? 0 : row.notNegative("RATE_A");
    network.add(
        new Line(
            name,
            row.place(),
            Line.LineKind.LINE,
            from.terminal(),
            to.terminal(),
            ComplexMatrix.diagonal(3, ohms),
            ComplexMatrix.diagonal(3, new Complex(0, row.get("BR_B") / baseOhms)),
            0,
            1000 * mva / (ROOT3 * from.kv),
            Complex.polar(tap * from.kv / to.kv, row.get("SHIFT"))));
  }

  private void addEquipment(CaseBus bus) {
    CaseRow row = bus.row;
    boolean held = bus.type == REFERENCE || (bus.type == PV && !bus.generators.isEmpty());
    data.addBus(bus.name, row, held ? OptionalDouble.of(heldPu(bus)) : OptionalDouble.empty());
    if (row.get("PD") != 0 || row.get("QD") != 0) {
      network.add(
          Load.constantPower(
              bus.name, row.place(), bus.wiring(), 1000 * row.get("PD"), 1000 * row.get("QD")));
    }
    if (row.get("BS") > 0) {
      Capacitor bank =
          Capacitor.wye("cap" + bus.name, bus.terminal(), bus.kv / ROOT3, 1000 * row.get("BS"));
      network.add(
          new Capacitor(
              bank.name(),
              row.place(),
              bank.from(),
              bank.to(),
              bank.connection(),
              bank.legKv(),
              bank.steps(),
              bank.position()));
    }
    Complex siemens =
        new Complex(row.get("GS"), Math.min(0, row.get("BS"))).times(1 / (bus.kv * bus.kv));
    if (!siemens.isZero()) {
      network.add(
          new Shunt(
              bus.name, row.place(), "shunt", bus.terminal(), ComplexMatrix.diagonal(3, siemens)));
    }
    if (bus.type == REFERENCE) {
      if (bus.generators.size() != 1) {
        network.note(
            row.place(),
            bus.generators.isEmpty()
                ? "reference bus " + bus.name + " has no generator, so it is a source at its own VM"
                : "the generators at reference bus " + bus.name + " are one source");
      }
      Source source =
          Source.threePhase(
              unique("source"),
              row.place(),
              bus.name,
              bus.kv,
              heldPu(bus),
              row.get("VA"),
              ComplexMatrix.zero(3));
      network.add(source);
      bus.generators.forEach(generator -> data.addGenerator(source, generator));
    } else {
      for (int i = 0; i < bus.generators.size(); i++) {
        addGenerator(bus, bus.generators.get(i), i == 0);
      }
    }
  }

  /** As in MATPOWER's own power flow, a voltage is held whatever reactive power that takes. */
  private void addGenerator(CaseBus bus, CaseRow row, boolean first) {
    Generator.GeneratorModel model =
        bus.type == PV && first
            ? new Generator.HoldsVoltage(
                heldPu(bus), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : Generator.BasicModel.CONSTANT_POWER;
    double maxKw =
        1000 * Math.max(0, Double.isFinite(row.limit("PMAX")) ? row.get("PMAX") : row.get("PG"));
    double maxKvar = 1000 * Math.max(Math.abs(row.limit("QMAX")), Math.abs(row.limit("QMIN")));
    Generator generator =
        new Generator(
            unique("gen" + bus.name),
            row.place(),
            bus.wiring(),
            1000 * row.get("PG"),
            bus.type == PV ? 0 : 1000 * row.get("QG"),
            model,
            VoltageBand.UNLIMITED,
            new Generator.Machine(
                maxKw, Double.isFinite(maxKvar) ? Math.max(maxKw, maxKvar) : maxKw),
            null);
    network.add(generator);
    data.addGenerator(generator, row);
  }

  /** The last generator at a bus decides its voltage. */
  private static double heldPu(CaseBus bus) {
    boolean own = bus.generators.isEmpty();
    CaseRow row = own ? bus.row : bus.generators.get(bus.generators.size() - 1);
    String column = own ? "VM" : "VG";
    if (row.get(column) <= 0 || row.get(column) > 2) {
      throw row.wrong(column, "a voltage in per unit");
    }
    return row.get(column);
  }

  private CaseBus bus(CaseRow row, String column) {
    CaseBus bus = buses.get(row.bus(column));
    if (bus == null) {
      throw row.wrong(column, "a bus of mpc.bus");
    }
    return bus;
  }

  /** The second of a name becomes name_2. */
  private String unique(String name) {
    int uses = nameUses.merge(name, 1, Integer::sum);
    return uses == 1 ? name : name + "_" + uses;
  }

  private <T> void each(List<T> rows, Consumer<T> step) {
    for (T row : rows) {
      try {
        step.accept(row);
      } catch (BadInput e) {
        e.mistakes().forEach(mistake -> mistakes.add(mistake.place(), mistake.cause()));
      }
    }
  }
}
