package org.tercet.opf.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Change;
import org.tercet.powerflow.Linearisation;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Solution;
import org.tercet.powerflow.Weights;
import org.tercet.solver.Linear;

/** One period's network to first order, as expressions in the levers' variables. */
final class PeriodModel {
  final int[] variables;
  final double[] centre;
  final Solution flow;
  private final Gearbox gearbox;
  private final Linearisation linearisation;
  private final double[] voltagesPu;
  private final Map<Quantity, Linear> expressions = new HashMap<>();

  PeriodModel(Evaluator evaluator, Evaluation at, int period) {
    EquipmentModel equipment = evaluator.equipment();
    List<Lever> levers = equipment.levers();
    variables = new int[levers.size()];
    centre = new double[levers.size()];
    for (int k = 0; k < variables.length; k++) {
      variables[k] = equipment.variable(k, period);
      centre[k] = levers.get(k).get(at.schedule().at(period));
    }
    flow = at.flow(period);
    voltagesPu = flow.voltagesPu();
    gearbox = new Gearbox(evaluator.studyFlow(), levers, period);
    linearisation = flow.linearise(gearbox.controls());
  }

  Linearisation linearisation() {
    return linearisation;
  }

  Linear of(Quantity quantity) {
    return expressions.computeIfAbsent(
        quantity, key -> through(flow.value(quantity), linearisation.row(quantity)));
  }

  /** A function with this value here, and these slopes by the quantities that it depends on. */
  Linear of(double value, Weights slopes) {
    return through(value, linearisation.gradient(slopes).byControl());
  }

  double[] leverSlopes(Weights slopes) {
    return gearbox.leverSlopes(linearisation.gradient(slopes).byControl());
  }

  /** The exact value of each quantity here. */
  ToDoubleFunction<Quantity> values() {
    return Evaluator.values(flow, voltagesPu);
  }

  /** The value that this model gives each quantity at other values of the variables. */
  ToDoubleFunction<Quantity> valuesAt(double[] x) {
    double[] step = new double[variables.length];
    Arrays.setAll(step, k -> x[variables[k]] - centre[k]);
    Change change = linearisation.change(gearbox.controlStep(step));
    double[] risesPu = change.voltagesPu();
    return quantity ->
        quantity instanceof Quantity.Voltage voltage
            ? voltagesPu[voltage.node()] + risesPu[voltage.node()]
            : flow.value(quantity) + change.of(quantity);
  }

  private Linear through(double value, double[] byControl) {
    double[] slopes = gearbox.leverSlopes(byControl);
    double constant = value;
    for (int k = 0; k < slopes.length; k++) {
      constant -= slopes[k] * centre[k];
    }
    return Linear.of(variables, slopes, constant);
  }
}
