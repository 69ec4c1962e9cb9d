package org.tercet.convex;

import org.tercet.network.Complex;
import org.tercet.network.Element;
import org.tercet.opf.model.Interval;
import org.tercet.powerflow.OperatingPoint;
import org.tercet.powerflow.Response;

/**
 * One of the feeder's own loads or generators.
 *
 * @param index into the network's loads, or into its generators
 * @param legPu as {@link RadialFeeder#legPu} gives it
 * @param shedLever the equipment's lever that sheds it, or -1
 */
record Customer(
    Element element,
    boolean generates,
    int index,
    double legPu,
    Response kw,
    Response kvar,
    int shedLever) {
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
