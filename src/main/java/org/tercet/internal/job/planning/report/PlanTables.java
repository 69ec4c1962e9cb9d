package org.tercet.internal.job.planning.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.job.planning.InvestmentPlan;
import org.tercet.internal.job.planning.operation.BusViolation;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.CostItem;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.Purchase;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.output.csv.TimeColumn;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.text.Csv;
import org.tercet.internal.time.StudyClock;

/** A plan's CSV files. The summary lists two of them as well, under the same names. */
final class PlanTables {
  private static final TableLayout INVESTMENTS =
      new TableLayout(
          "investments.csv",
          "kind",
          "bus",
          "capacity_kwh",
          "max_kw",
          "max_kvar",
          "kva",
          "price",
          "annual_cost");
  private static final TableLayout COSTS = new TableLayout("costs.csv", "item", "annual_cost");
  private static final TableLayout DAYS =
      new TableLayout("days.csv", "name", "kind", "weight", "first_day");
  private static final TableLayout VIOLATIONS =
      new TableLayout(
          "violations.csv", "when", "period", "day", "limit", "bus", "where", "value", "bound");
  private static final TableLayout PERIODS =
      new TableLayout(
          "periods.csv", "when", "period", "day", "min_voltage_pu", "max_voltage_pu", "import_kw");

  static final List<String> FILE_NAMES =
      Stream.of(INVESTMENTS, COSTS, DAYS, VIOLATIONS, PERIODS).map(TableLayout::name).toList();

  private PlanTables() {}

  /** A file's name and columns. Its rows hold text, whole numbers, and numbers or NaN. */
  private record TableLayout(String name, List<String> columns) {
    TableLayout(String name, String... columns) {
      this(name, List.of(columns));
    }

    ResultFile file(List<List<Object>> rows) {
      return file(rows, Optional.empty());
    }

    /** With a clock, the rows must have a period. */
    ResultFile file(List<List<Object>> rows, Optional<StudyClock> clock) {
      return new ResultFile(
          name,
          out -> {
            TimeColumn time = new TimeColumn(clock);
            Csv csv = time.start(out, columns.toArray(String[]::new));
            for (List<Object> row : rows) {
              for (Object cell : row) {
                if (cell instanceof Double number) {
                  csv.numberOrBlank(number);
                } else {
                  csv.text(cell.toString());
                }
              }
              time.endRow(
                  csv, clock.isEmpty() ? 0 : (Integer) row.get(columns.indexOf("period")) - 1);
            }
          });
    }

    Map<String, Object> named(List<Object> row) {
      Map<String, Object> named = new LinkedHashMap<>();
      IntStream.range(0, row.size()).forEach(c -> named.put(columns.get(c), row.get(c)));
      return named;
    }
  }

  static List<ResultFile> of(InvestmentPlan plan) {
    List<List<Object>> costs = new ArrayList<>();
    List<List<Object>> violations = new ArrayList<>();
    List<List<Object>> periods = new ArrayList<>();
    addYear("before", plan.before(), violations, periods);
    plan.proposal()
        .ifPresent(
            proposal -> {
              Stream.of(CostItem.values())
                  .forEach(cost -> costs.add(List.of(cost.key(), proposal.costs().get(cost))));
              costs.add(List.of("total", proposal.costs().total()));
              addYear("after", proposal.after(), violations, periods);
            });
    return List.of(
        INVESTMENTS.file(plan.purchases().stream().map(PlanTables::row).toList()),
        COSTS.file(costs),
        DAYS.file(plan.days().stream().map(PlanTables::row).toList()),
        VIOLATIONS.file(violations, plan.scenario().study().clock()),
        PERIODS.file(periods, plan.scenario().study().clock()));
  }

  static List<Map<String, Object>> investments(InvestmentPlan plan) {
    return plan.purchases().stream().map(item -> INVESTMENTS.named(row(item))).toList();
  }

  static List<Map<String, Object>> days(InvestmentPlan plan) {
    return plan.days().stream().map(day -> DAYS.named(row(day))).toList();
  }

  private static List<Object> row(Purchase item) {
    return List.of(
        item.kind(),
        item.bus(),
        item.kwh(),
        item.kw(),
        item.kvar(),
        item.kva(),
        item.price(),
        item.annualCost());
  }

  private static List<Object> row(Day day) {
    return List.of(
        day.name(), day.critical() ? "critical" : "design", day.weight(), day.members().get(0) + 1);
  }

  private static void addYear(
      String when, Survey survey, List<List<Object>> violations, List<List<Object>> periods) {
    for (Survey.Played day : survey.days()) {
      for (BusViolation violation : day.violations()) {
        LimitValue reading = violation.reading();
        violations.add(
            List.of(
                when,
                violation.period() + 1,
                day.day() + 1,
                reading.limit().key(),
                violation.bus(),
                reading.where(),
                reading.value(),
                reading.bound()));
      }
      int number = day.day() * day.periods().size();
      for (Survey.SurveyedPeriod period : day.periods()) {
        periods.add(
            List.of(
                when,
                ++number,
                day.day() + 1,
                period.lowestPu(),
                period.highestPu(),
                period.importKw()));
      }
    }
  }
}
