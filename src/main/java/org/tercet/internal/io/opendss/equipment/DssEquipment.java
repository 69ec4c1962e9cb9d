package org.tercet.internal.io.opendss.equipment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Terminal;

/** A component with terminals, which becomes an element of the network. */
public abstract class DssEquipment extends Component {
  /** The trailing properties of OpenDSS's power delivery and power conversion elements. */
  static final String DELIVERY = " normamps emergamps faultrate pctperm repair" + COMMON;

  static final String CONVERSION = " spectrum" + COMMON;
  static final double SQRT3 = Math.sqrt(3);

  int phases = 3;
  double baseHz = settings().baseHz;

  /** How many more conductors OpenDSS gives the terminal than its connection needs. */
  int spareConductors;

  private @Nullable BusName[] buses = new BusName[2];
  private final Map<Integer, Set<Integer>> open = new HashMap<>();
  private @Nullable Element built;
  private int builtAtRevision;

  DssEquipment(ObjectHeader header) {
    super(header);
  }

  public abstract int terminals();

  abstract Element build();

  @Override
  protected final boolean mayBeMendedLater() {
    return true;
  }

  /** Whether it takes part in a power flow. */
  public boolean isInService() {
    return isEnabled();
  }

  /** The element as it now stands. It is built again only after a change. */
  public final Element element() {
    if (built == null || builtAtRevision != settings().revision) {
      checkRanges();
      built = build();
      builtAtRevision = settings().revision;
    }
    return built;
  }

  public final void changed() {
    built = null;
  }

  @Override
  public final void edit(List<Value> values) {
    changed();
    super.edit(values);
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "phases" -> phases = value.integer(1, LineImpedance.MAX_CONDUCTORS);
      case "bus1" -> connect(0, BusName.of(value));
      case "bus2" -> connect(1, BusName.of(value));
      case "basefreq" -> baseHz = value.positive();
      default -> super.set(property, value);
    }
  }

  @Override
  protected void copy(Definition original) {
    phases = ((DssEquipment) original).phases;
    baseHz = ((DssEquipment) original).baseHz;
    setEnabled(true);
  }

  /**
   * Opens or closes a conductor counted from 1, or every phase for 0, of a terminal counted from 0.
   */
  public final void setOpen(int terminal, int conductor, boolean opened) {
    Set<Integer> conductors = open.computeIfAbsent(terminal, key -> new HashSet<>());
    for (int i = Math.max(0, conductor - 1); i < (conductor == 0 ? phases : conductor); i++) {
      if (opened ? conductors.add(i) : conductors.remove(i)) {
        changed();
      }
    }
  }

  final void connect(int terminal, BusName bus) {
    if (terminal >= buses.length) {
      buses = Arrays.copyOf(buses, terminal + 1);
    }
    buses[terminal] = bus;
  }

  /** A terminal that was given no bus has one of its own, named after the element. */
  final BusName bus(int terminal) {
    BusName bus = terminal < buses.length ? buses[terminal] : null;
    return bus != null ? bus : new BusName(name() + "_" + (terminal + 1), List.of());
  }

  final Terminal terminal(int terminal, int conductors) {
    Terminal closed = bus(terminal).terminal(phases, conductors);
    Set<Integer> opened = open.get(terminal);
    if (opened == null || opened.isEmpty()) {
      return closed;
    }
    Set<Integer> present = new HashSet<>(opened);
    present.removeIf(conductor -> conductor >= conductors);
    return closed.withOpen(present);
  }

  /** The conductors of a load-like device: a neutral for a wye, and a far end for an open delta. */
  final int conductors(PhaseConnection connection) {
    return connection == PhaseConnection.DELTA && phases > 2 ? phases : phases + 1;
  }

  /** The first terminal of a load-like device, with as many conductors as OpenDSS gives it. */
  final Terminal wired(PhaseConnection connection) {
    if (spareConductors < 0) {
      throw bad(
          "is left a conductor short by 'like' in OpenDSS; give its 'conn' again after 'like'");
    }
    if (spareConductors > 0) {
      note(
          "is a delta whose last leg ends on a fourth conductor, as in OpenDSS; give 'conn=delta' last to close it");
    }
    Terminal terminal = terminal(0, conductors(connection) + spareConductors);
    if (!terminal.open().isEmpty()
        && (terminal.open().size() < phases || terminal.node(terminal.conductors() - 1) != 0)) {
      note("has open conductors, and a leg that is cut off carries nothing; OpenDSS may differ");
    }
    return terminal;
  }

  /** A rating is line to line on two and three phases, and across the device otherwise. */
  final double legKv(double ratedKv, PhaseConnection connection) {
    return connection == PhaseConnection.WYE && (phases == 2 || phases == 3)
        ? ratedKv / SQRT3
        : ratedKv;
  }

  /** The solution's frequency over the one that the reactances were given for. */
  final double frequencyMultiple() {
    return settings().hz / baseHz;
  }

  static PhaseConnection connection(Value value) {
    return switch (value.choice("wye", "delta", "y", "ln", "ll")) {
      case "delta", "ll" -> PhaseConnection.DELTA;
      default -> PhaseConnection.WYE;
    };
  }

  static Complex complex(Value value) {
    double[] parts = value.numbers(2);
    return new Complex(parts[0], parts[1]);
  }

  /** The kvar that goes with one kW. A negative power factor gives the opposite sign. */
  static double kvarPerKw(double powerFactor) {
    return Math.copySign(Math.sqrt(1 / (powerFactor * powerFactor) - 1), powerFactor);
  }
}
