package org.tercet.internal.output.summary;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.text.Text;

/** The periods in which each limit is broken, or binds, at each place. */
public final class Places {
  private static final int MOST_SHOWN = 4;

  private record NamedLimit(LimitKind kind, String where) {}

  private final Map<NamedLimit, BitSet> periods = new LinkedHashMap<>();

  public Places add(List<LimitValue> readings) {
    for (LimitValue reading : readings) {
      periods
          .computeIfAbsent(new NamedLimit(reading.limit(), reading.where()), key -> new BitSet())
          .set(reading.period());
    }
    return this;
  }

  /** A paragraph on the places that have most of the readings; empty if there are none. */
  public String text(String heading, PeriodNames names) {
    StringBuilder text = new StringBuilder(periods.isEmpty() ? "" : "\n" + heading + ":\n");
    periods.entrySet().stream()
        .sorted(Comparator.comparingInt(place -> -place.getValue().cardinality()))
        .limit(MOST_SHOWN)
        .forEach(
            place ->
                text.append(
                    "  %s at %s in %s\n"
                        .formatted(
                            place.getKey().kind().noun(),
                            place.getKey().where(),
                            names.all(place.getValue().stream().boxed().toList()))));
    if (periods.size() > MOST_SHOWN) {
      text.append("  and at " + Text.count(periods.size() - MOST_SHOWN, "more place") + "\n");
    }
    return text.toString();
  }
}
