package org.tercet.internal.io.opendss.equipment;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/**
 * Fuse, Recloser and Relay. They hold a terminal open or closed as the script says, and never trip.
 */
public final class DssProtection extends Component {
  private static final String TARGET = "monitoredobj monitoredterm switchedobj switchedterm ";
  private static final Names FUSE =
      new Names(TARGET + "fusecurve ratedcurrent delay action normal state" + COMMON);
  private static final Names RECLOSER =
      new Names(
          TARGET
              + "numfast phasefast phasedelayed groundfast grounddelayed phasetrip groundtrip phaseinst "
              + "groundinst reset shots recloseintervals delay action tdphfast tdgrfast tdphdelayed tdgrdelayed normal state"
              + COMMON);
  private static final Names RELAY =
      new Names(
          TARGET
              + "type phasecurve groundcurve phasetrip groundtrip tdphase tdground phaseinst groundinst reset "
              + "shots recloseintervals delay overvoltcurve undervoltcurve kvbase 47%pickup 46baseamps 46%pickup "
              + "46isqt variable overtrip undertrip breakertime action z1mag z1ang z0mag z0ang mphase mground "
              + "eventlog debugtrace distreverse normal state doc_tiltanglelow doc_tiltanglehigh "
              + "doc_tripsettinglow doc_tripsettinghigh doc_tripsettingmag doc_delayinner doc_phasecurveinner "
              + "doc_phasetripinner doc_tdphaseinner doc_p1blocking"
              + COMMON);

  private @Nullable DssEquipment switched;
  private int terminal;

  /** The open phases, counted from 0. */
  private Set<Integer> open = Set.of();

  private @Nullable Set<Integer> normallyOpen;

  public DssProtection(ObjectHeader header) {
    super(header);
    catalog()
        .workspace()
        .noteOnce(place(), "fuses, reclosers and relays keep their state: they never trip");
  }

  @Override
  protected Names properties() {
    return switch (kind()) {
      case "fuse" -> FUSE;
      case "recloser" -> RECLOSER;
      default -> RELAY;
    };
  }

  @Override
  protected void set(String property, Value value) {
    switch (property) {
      case "monitoredobj", "switchedobj" ->
          switched =
              catalog().get(value, Component.class) instanceof DssEquipment equipment
                  ? equipment
                  : null;
      case "monitoredterm", "switchedterm" ->
          terminal = value.integer(1, LineImpedance.MAX_CONDUCTORS) - 1;
      case "action", "state" -> {
        open = openPhases(value, kind().equals("fuse") && property.equals("state"));
        normallyOpen = normallyOpen == null ? open : normallyOpen;
      }
      case "normal" -> normallyOpen = openPhases(value, kind().equals("fuse"));
      default -> super.set(property, value);
    }
  }

  private static Set<Integer> openPhases(Value states, boolean byPhase) {
    List<Value> each =
        byPhase ? states.items() : Collections.nCopies(LineImpedance.MAX_CONDUCTORS, states);
    Set<Integer> phases = new HashSet<>();
    for (int i = 0; i < each.size(); i++) {
      if (!each.get(i).choice("closed", "open", "trip").equals("closed")) {
        phases.add(i);
      }
    }
    return phases;
  }

  @Override
  protected void copy(Definition original) {
    DssProtection other = (DssProtection) original;
    switched = other.switched;
    terminal = other.terminal;
    open = other.open;
    normallyOpen = other.normallyOpen;
  }

  @Override
  protected void finishEdit() {
    for (int i = 0; switched != null && i < switched.phases; i++) {
      switched.setOpen(terminal, i + 1, open.contains(i));
    }
  }

  @Override
  public void reset() {
    open = normallyOpen == null ? Set.of() : normallyOpen;
    finishEdit();
  }
}
