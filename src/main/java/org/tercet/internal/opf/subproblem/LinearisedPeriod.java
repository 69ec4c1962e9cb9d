package org.tercet.internal.opf.subproblem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.LinearChange;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.solver.model.Linear;

/** One period's network to first order, as expressions in the controls' variables. */
final class LinearisedPeriod {
  final int[] variables;
  final double[] centre;
  final FlowSolution flow;
  final ControlMap controlMap;
  private final Linearisation linearisation;
  private final double[] voltagesPu;
  private @Nullable SegmentVariables segments;
  private final Map<Quantity, Linear> expressions = new HashMap<>();

  LinearisedPeriod(Evaluator evaluator, Evaluation at, int period) {
    EquipmentModel equipment = evaluator.equipment();
    List<ControlVariable> controls = equipment.controls();
    variables = new int[controls.size()];
    centre = new double[controls.size()];
    for (int k = 0; k < variables.length; k++) {
      variables[k] = equipment.variable(k, period);
      centre[k] = controls.get(k).get(at.schedule().at(period));
    }
    flow = at.flow(period);
    voltagesPu = flow.voltagesPu();
    controlMap = new ControlMap(evaluator.studyFlow(), controls, period);
    linearisation = new Linearisation(flow, controlMap.parameters());
  }

  Linearisation linearisation() {
    return linearisation;
  }

  /** From now on, {@link #of(Quantity)} speaks through these sparse variables. */
  void use(SegmentVariables sparse) {
    segments = sparse;
  }

  Linear of(Quantity quantity) {
    return expressions.computeIfAbsent(
        quantity,
        key -> {
          if (segments == null) {
            return byControls(quantity);
          }
          List<Linear> terms =
              new ArrayList<>(List.of(segments.change(quantity).plus(flow.value(quantity))));
          linearisation
              .directSlopes(quantity)
              .forEach(
                  (parameter, slope) -> {
                    int control = controlMap.controlOf(parameter);
                    terms.add(
                        Linear.of(variables[control])
                            .plus(-centre[control])
                            .times(slope * controlMap.stepSize(parameter)));
                  });
          return Linear.sum(terms);
        });
  }

  /** In the controls' own variables, however many. */
  Linear byControls(Quantity quantity) {
    return through(flow.value(quantity), linearisation.row(quantity));
  }

  /** A function with this value here, and these slopes by the quantities that it depends on. */
  Linear of(double value, QuantityWeights slopes) {
    return through(value, linearisation.gradient(slopes).byParameter());
  }

  /** The same, through the segments if there are any. */
  Linear sparsely(double value, QuantityWeights slopes) {
    if (segments == null) {
      return of(value, slopes);
    }
    return Linear.sum(
            IntStream.range(0, slopes.quantities.size())
                .mapToObj(
                    i ->
                        of(slopes.quantities.get(i))
                            .plus(-flow.value(slopes.quantities.get(i)))
                            .times(slopes.factors.get(i)))
                .toList())
        .plus(value);
  }

  double[] controlSlopes(QuantityWeights slopes) {
    return controlMap.controlSlopes(linearisation.gradient(slopes).byParameter());
  }

  /** The exact value of each quantity here. */
  ToDoubleFunction<Quantity> values() {
    return Evaluator.values(flow, voltagesPu);
  }

  /** The value that this model gives each quantity at other values of the variables. */
  ToDoubleFunction<Quantity> valuesAt(double[] x) {
    double[] step = new double[variables.length];
    Arrays.setAll(step, k -> x[variables[k]] - centre[k]);
    LinearChange change = linearisation.change(controlMap.parameterStep(step));
    double[] risesPu = change.voltagesPu();
    return quantity ->
        quantity instanceof Quantity.Voltage voltage
            ? voltagesPu[voltage.node()] + risesPu[voltage.node()]
            : flow.value(quantity) + change.of(quantity);
  }

  private Linear through(double value, double[] byParameter) {
    double[] slopes = controlMap.controlSlopes(byParameter);
    double constant = value;
    for (int k = 0; k < slopes.length; k++) {
      constant -= slopes[k] * centre[k];
    }
    return Linear.of(variables, slopes, constant);
  }
}
