package org.tercet.internal.job.convex;

import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Element;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.admittance.VoltageDependence;
import org.tercet.internal.solver.model.Interval;

/**
 * One of the feeder's own loads or generators.
 *
 * @param index into the network's loads, or into its generators
 * @param legPu as {@link RadialFeeder#legPu} gives it
 * @param shedControl the equipment's control that sheds it, or -1
 */
record Customer(
    Element element,
    boolean generates,
    int index,
    double legPu,
    VoltageDependence kw,
    VoltageDependence kvar,
    int shedControl) {
  /** What it draws at its rated voltage. */
  Complex ratedKva(OperatingPoint point) {
    return generates
        ? new Complex(-point.generatorKw(index), -point.generatorKvar(index))
        : new Complex(point.loadKw(index), point.loadKvar(index));
  }

  LoadLine line(boolean reactive, Interval busPu) {
    return LoadLine.of(reactive ? kvar : kw, legPu, busPu);
  }
}
