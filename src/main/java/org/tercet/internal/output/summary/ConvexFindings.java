package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.ModelAnswer;
import org.tercet.internal.result.RelaxationGap;
import org.tercet.internal.result.Result;
import org.tercet.internal.text.Text;

/** What a convex model or a lower bound adds to a solve's results, in words and in figures. */
public final class ConvexFindings {
  /** Below this gap a schedule is called optimal, to within the gap. */
  private static final double CLOSED = 1e-4;

  private ConvexFindings() {}

  /** Whether the schedule is a convex model's, and breaks limits that the model thought held. */
  public static boolean modelMisled(Result result) {
    return result.ending() == Ending.FAILED
        && result.model().filter(model -> model.objective().isPresent()).isPresent();
  }

  /** Empty unless a model or a bound was asked for. */
  public static List<String> sentences(Result result) {
    List<String> sentences = new ArrayList<>();
    result.model().ifPresent(model -> describe(model, result.outcome().objective(), sentences));
    result.certificate().ifPresent(certificate -> describe(certificate, sentences));
    return sentences;
  }

  private static void describe(ModelAnswer model, double exact, List<String> sentences) {
    if (model.objective().isEmpty()) {
      return;
    }
    sentences.add(
        "The %s model's own objective is %s; the exact power flow gives %s."
            .formatted(model.name(), figure(model.objective().getAsDouble()), figure(exact)));
    if (!model.slack().isEmpty()) {
      sentences.add(notTight("The model", model.slack()));
    }
  }

  private static void describe(Certificate certificate, List<String> sentences) {
    if (certificate instanceof Certificate.None none) {
      sentences.add("There is no lower bound: " + none.reason() + ".");
      return;
    }
    Certificate.Bound bound = (Certificate.Bound) certificate;
    String start = "Lower bound " + figure(bound.value());
    if (bound.gap().isEmpty()) {
      sentences.add(start + ", for schedules that hold the limits.");
    } else if (bound.gap().getAsDouble() <= CLOSED) {
      sentences.add(
          start + ": this schedule is within " + percent(bound) + " of the global optimum.");
    } else {
      sentences.add(
          start
              + ": the optimality gap is "
              + percent(bound)
              + ", so a schedule better by up to that much may exist.");
    }
    if (!bound.slack().isEmpty()) {
      sentences.add(notTight("The bound's relaxation", bound.slack()));
    }
  }

  private static String figure(double value) {
    return Text.fixed(value, Math.abs(value) < 1 ? 6 : 3);
  }

  /** Rounded up, since it is a guarantee. */
  public static String percent(Certificate.Bound bound) {
    return Text.fixed(Math.ceil(1e6 * bound.gap().orElseThrow()) / 1e4, 4) + "%";
  }

  private static String notTight(String subject, List<RelaxationGap> slack) {
    RelaxationGap worst = slack.get(0);
    return "%s is not tight in %s: at worst it loses %s kVA that no real flow would, in %s in period %s."
        .formatted(
            subject,
            Text.periods(slack.stream().map(RelaxationGap::period).distinct().sorted().toList()),
            Text.rounded(worst.kva(), 3),
            worst.where(),
            worst.period() + 1);
  }

  /** The keys that {@code summary.json} gains. */
  public static Map<String, Object> summary(Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    if (result.model().isPresent()) {
      ModelAnswer model = result.model().get();
      json.put("model", model.name());
      json.put("model_objective", model.objective().orElse(Double.NaN));
      json.put("model_not_tight", rows(model.slack()));
    }
    Certificate certificate = result.certificate().orElse(null);
    if (certificate instanceof Certificate.Bound bound) {
      json.put("lower_bound", bound.value());
      json.put("gap", bound.gap().orElse(Double.NaN));
      json.put("bound_not_tight", rows(bound.slack()));
    } else if (certificate instanceof Certificate.None none) {
      json.put("lower_bound", Double.NaN);
      json.put("gap", Double.NaN);
      json.put("no_bound_reason", none.reason());
    }
    return json;
  }

  private static List<Map<String, Object>> rows(List<RelaxationGap> all) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (RelaxationGap slack : all) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("period", slack.period() + 1);
      row.put("where", slack.where());
      row.put("kva", slack.kva());
      rows.add(row);
    }
    return rows;
  }
}
