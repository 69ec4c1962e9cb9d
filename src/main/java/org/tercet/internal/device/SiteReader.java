package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.io.feeder.LiveNodes;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Wiring;

/** Reads a device's {@code bus}, {@code phases} and {@code connection}. */
final class SiteReader {
  private static final Site UNKNOWN = new Site("", List.of(1), false);

  private SiteReader() {}

  /** The site of a feeder's own element: its phases, in delta if its legs end on phases. */
  static Site of(Wiring wiring) {
    List<Integer> nodes = wiring.terminal().nodes();
    List<Integer> phases =
        nodes.stream().filter(node -> node >= 1 && node <= 3).distinct().sorted().toList();
    boolean betweenPhases =
        wiring.connection() == PhaseConnection.DELTA || phases.size() > wiring.phases();
    return new Site(wiring.bus(), phases, betweenPhases && phases.size() > 1);
  }

  static Site read(Field device, Optional<Site> inherited, boolean mayInherit, FeederIndex feeder) {
    Field busField = device.get("bus");
    Field phasesField = device.get("phases");
    String name = mayInherit ? busField.text(inherited.map(Site::bus).orElse("")) : busField.text();
    List<Integer> phases =
        phases(
            phasesField.oneOrMore().stream().map(Field::text).collect(Collectors.joining()),
            phasesField);
    if (feeder.network().bus(name).isEmpty() && name.matches("[^.]+(\\.[123]){1,3}")) {
      // OpenDSS's way of naming phases, as in 684.1.3.
      List<Integer> suffix = phases(name.substring(name.indexOf('.')), busField);
      if (!phases.isEmpty() && !phases.equals(suffix)) {
        phasesField.reject("these are not the phases of '" + name + "'");
      }
      phases = suffix;
      name = name.substring(0, name.indexOf('.'));
    }
    Field connection = device.get("connection");
    boolean delta =
        connection
            .choice(
                List.of("wye", "delta"),
                inherited.filter(Site::delta).isPresent() ? "delta" : "wye")
            .equals("delta");
    Optional<Bus> found = feeder.bus(name, busField);
    if (found.isEmpty()) {
      return UNKNOWN;
    }
    Bus bus = found.get();
    if (phases.isEmpty()) {
      phases =
          inherited
              .map(Site::phases)
              .filter(own -> !own.isEmpty() && bus.phases().containsAll(own))
              .orElse(bus.phases());
    }
    if (!isSupplied(bus, phases, phasesField.isPresent() ? phasesField : busField, feeder.live())) {
      return UNKNOWN;
    }
    if (delta && phases.size() < 2) {
      connection.reject(
          "a delta connection needs two or three phases, but the device has only phase "
              + Site.letters(phases));
      return UNKNOWN;
    }
    return new Site(bus.name(), phases, delta);
  }

  private static boolean isSupplied(Bus bus, List<Integer> phases, Field field, LiveNodes live) {
    List<Integer> lacking = new ArrayList<>(phases);
    lacking.removeAll(live.phases(bus));
    if (!bus.phases().containsAll(phases)) {
      lacking.removeAll(bus.phases());
      field.reject(
          "bus '"
              + bus.name()
              + "' has no phase "
              + Site.letters(lacking)
              + "; it has "
              + Site.letters(bus.phases()));
    } else if (live.phases(bus).isEmpty()) {
      field.reject("bus '" + bus.name() + "' is dead: no closed path joins it to the source");
    } else if (!lacking.isEmpty()) {
      field.reject(
          "phase "
              + Site.letters(lacking)
              + " of bus '"
              + bus.name()
              + "' is dead; write 'phases: "
              + Site.letters(live.phases(bus))
              + "' for the live ones");
    } else {
      return true;
    }
    return false;
  }

  /** Letters or node numbers; none after a mistake. */
  private static List<Integer> phases(String written, Field field) {
    String bare = written.toLowerCase(Locale.ROOT).replaceAll("[-., ]", "");
    if (field.isPresent() && !field.isList() && written.matches("[23]")) {
      field.reject(
          "'"
              + written
              + "' could be a count or a node; write letters, such as "
              + (written.equals("3") ? "abc or c" : "ab or b"));
      return List.of();
    }
    Set<Integer> phases = new TreeSet<>();
    bare.chars()
        .map(c -> "abc123".indexOf(c))
        .filter(at -> at >= 0)
        .forEach(at -> phases.add(at % 3 + 1));
    if (phases.size() != bare.length() || (field.isPresent() && bare.isEmpty())) {
      field.expected("each of the letters a, b and c at most once");
      return List.of();
    }
    return List.copyOf(phases);
  }
}
