package org.tercet.internal.io.opendss.equipment;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.powerflow.OperatingPoint;

/** A component that moves a tap or a switch. */
public abstract class DssControl extends Component {
  DssControl(ObjectHeader header) {
    super(header);
  }

  /** Adds this control to the network. */
  public abstract void addTo(NetworkBuilder network);

  /** Takes the state that a solution with active controls has left in the network. */
  public abstract void adopt(Network network, OperatingPoint settled);

  static int indexOf(Element element, List<? extends Element> elements) {
    int index = 0;
    while (!elements.get(index).name().equals(element.name())) {
      index++;
    }
    return index;
  }

  /** A phase by number, or a choice among them all. */
  static int phaseOf(Value value) {
    if (!Character.isLetter(value.text().charAt(0))) {
      return Math.max(1, value.integer(0, LineImpedance.MAX_CONDUCTORS));
    }
    return switch (value.choice("min", "max", "avg")) {
      case "min" -> PhaseChoice.LOWEST;
      case "max" -> PhaseChoice.HIGHEST;
      default -> PhaseChoice.MEAN;
    };
  }

  /** Checks a terminal counted from 1, and returns it counted from 0. */
  final int terminalOf(DssEquipment equipment, int terminal) {
    if (terminal > equipment.terminals()) {
      throw bad(
          "names terminal or winding "
              + terminal
              + " of "
              + equipment
              + ", which has "
              + equipment.terminals());
    }
    return terminal - 1;
  }

  final <T> T required(@Nullable T named, String property) {
    if (named == null) {
      throw bad("needs '" + property + "'");
    }
    return named;
  }
}
