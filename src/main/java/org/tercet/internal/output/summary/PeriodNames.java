package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.StudyClock;

/** Periods as sentences name them: by number, and by the clock if the study has one. */
public record PeriodNames(Optional<StudyClock> clock) {
  private static final int MOST_SPANS = 3;

  public static PeriodNames of(StudyModel study) {
    return new PeriodNames(study.clock());
  }

  /** Such as "period 18 (17:00)", for a period that counts from 0. */
  public String one(int period) {
    return "period " + (period + 1) + clock.map(own -> " (" + own.label(period) + ")").orElse("");
  }

  /** Ascending periods, as in "periods 8-11, 19 (07:00 to 11:00, 18:00 to 19:00)". */
  public String all(List<Integer> periods) {
    return Text.periods(periods) + clock.map(own -> " (" + spans(periods, own) + ")").orElse("");
  }

  private static String spans(List<Integer> periods, StudyClock clock) {
    List<String> spans = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < periods.size() && spans.size() <= MOST_SPANS; i++) {
      if (i + 1 == periods.size() || periods.get(i + 1) != periods.get(i) + 1) {
        spans.add(
            spans.size() == MOST_SPANS ? "..." : clock.span(periods.get(first), periods.get(i)));
        first = i + 1;
      }
    }
    return String.join(", ", spans);
  }
}
