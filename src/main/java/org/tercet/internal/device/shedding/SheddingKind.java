package org.tercet.internal.device.shedding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceKind;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.network.Load;
import org.tercet.internal.text.Text;

/** Reads the keys under {@code loads} that let loads be shed. */
public enum SheddingKind implements DeviceKind {
  KIND;

  @Override
  public String key() {
    return "loads";
  }

  @Override
  public List<SheddableLoad> read(Field section, ReadContext context) {
    List<Load> loads = context.network().loads();
    Map<String, Double> costs = new HashMap<>();
    section
        .get("shedding_cost")
        .optionalNumber(Range.NOT_NEGATIVE)
        .ifPresent(cost -> loads.forEach(load -> costs.put(load.name(), cost)));
    for (Field each : section.get("each").items()) {
      OptionalDouble cost = each.get("shedding_cost").optionalNumber(Range.NOT_NEGATIVE);
      Field sheddable = each.get("sheddable");
      if (cost.isPresent() && !sheddable.flag(true)) {
        sheddable.reject("a load that may not be shed has no shedding_cost");
      }
      for (Load load :
          each.get("name").oneOrMore().stream()
              .flatMap(name -> context.feeder().loads(name).stream())
              .toList()) {
        cost.ifPresent(own -> costs.put(load.name(), own));
        if (!sheddable.flag(true)) {
          costs.remove(load.name());
        } else if (sheddable.isPresent() && !costs.containsKey(load.name()) && load.kw() > 0) {
          sheddable.reject("give a shedding_cost, here or under 'loads'");
        }
      }
    }
    List<SheddableLoad> found = new ArrayList<>();
    for (int k = 0; k < loads.size(); k++) {
      Double cost = costs.get(loads.get(k).name());
      if (cost != null && loads.get(k).kw() > 0) {
        found.add(new SheddableLoad(loads.get(k).id(), k, cost));
      }
    }
    return found;
  }

  @Override
  public Optional<String> activity(StudyView study, DeviceSchedule schedule) {
    double kwh =
        study.stepHours()
            * IntStream.range(0, study.periods())
                .mapToDouble(t -> schedule.at(t).shedKw(study, t))
                .sum();
    return kwh > 1e-6 ? Optional.of(Text.kwh(kwh) + " of load is shed") : Optional.empty();
  }
}
