package org.tercet.internal.output.html;

import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.network.Network;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.result.LimitDiagnosis;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** What pages call the parts of a study, so that all of them use the same words and units. */
public final class PageWords {
  private PageWords() {}

  /** The study file's name without its folder, which a report should not pass on. */
  public static String title(StudyModel study) {
    String file = study.place().file();
    String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    int dot = name.lastIndexOf('.');
    return name.isEmpty() ? study.network().name() : dot > 0 ? name.substring(0, dot) : name;
  }

  /** The size of the study, in a line. */
  public static String subtitle(StudyModel study) {
    Network network = study.network();
    int buses = network.buses().size();
    return String.join(
        " · ",
        "Feeder " + network.name(),
        PageNumbers.text(buses) + (buses == 1 ? " bus" : " buses"),
        Text.count(study.devices().size(), "device"),
        Text.count(study.periods(), "period")
            + " of "
            + PageNumbers.text(60 * study.stepHours())
            + " min"
            + study.clock().map(clock -> ", " + clock.describe()).orElse(""));
  }

  /** A term with its unit, for an axis or a column. */
  public static String heading(ObjectiveTerm term) {
    return switch (term) {
      case FUEL -> "Fuel (currency)";
      case PURCHASE -> "Purchase (currency)";
      case VOLTAGE -> "Voltage deviation (pu² h)";
      case LOSS -> "Loss (kWh)";
      case EMISSIONS -> "Emissions (kg)";
      case SHEDDING -> "Shedding (currency)";
      case WEAR -> "Wear (currency)";
      case UNBALANCE -> "Unbalance (pu² h)";
    };
  }

  static String amount(double value, LimitKind limit) {
    return PageNumbers.text(value) + " " + limit.unit();
  }

  static String worst(LimitDiagnosis diagnosis, StudyModel study) {
    LimitValue worst = diagnosis.worst();
    return worst.limit().title()
        + " is broken most at "
        + worst.where()
        + " in "
        + PeriodNames.of(study).one(worst.period())
        + ": "
        + amount(worst.value(), worst.limit())
        + " against a limit of "
        + amount(worst.bound(), worst.limit())
        + ".";
  }
}
