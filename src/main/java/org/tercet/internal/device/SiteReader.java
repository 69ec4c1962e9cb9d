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

/** Reads a device's {@code bus}, {@code phases} and {@code connection}. */
final class SiteReader {
  private static final Site UNKNOWN = new Site("", List.of(1), false);

  private SiteReader() {}

  static Site read(Field device, Optional<Site> inherited, boolean mayInherit, FeederIndex feeder) {
    Field busField = device.get(device.get("at_loads").isPresent() ? "at_loads" : "bus");
    Field phasesField = device.get("phases");
    String name =
        mayInherit ? device.get("bus").text(inherited.map(Site::bus).orElse("")) : busField.text();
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
    String written = connection.choice(List.of("wye", "delta", "grounded"), "");
    Optional<Bus> found = feeder.bus(name, busField);
    if (found.isEmpty()) {
      return UNKNOWN;
    }
    Bus bus = found.get();
    Optional<Site> here = inherited.filter(site -> site.bus().equals(bus.name()));
    if (phases.isEmpty() && here.filter(site -> site.legs().isEmpty()).isPresent()) {
      busField.reject(
          "the feeder's element at bus '"
              + bus.name()
              + "' is on none of the nodes 1 to 3; give 'phases'");
      return UNKNOWN;
    }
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
    if (written.isEmpty() && here.isPresent() && here.get().phases().equals(phases)) {
      return here.get();
    }
    if (written.isEmpty() ? inherited.filter(Site::delta).isPresent() : written.equals("delta")) {
      return delta(bus, phases, connection);
    }
    int neutral = feeder.neutrals().of(bus.name());
    return Site.wye(
        bus.name(),
        phases,
        written.isEmpty()
            ? here.map(Site::neutral).orElse(neutral)
            : written.equals("wye") ? neutral : 0);
  }

  private static Site delta(Bus bus, List<Integer> phases, Field connection) {
    if (phases.size() < 2) {
      connection.reject(
          "a delta connection needs two or three phases, but the device has only phase "
              + Site.letters(phases));
      return UNKNOWN;
    }
    return new Site(bus.name(), phases, true);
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
