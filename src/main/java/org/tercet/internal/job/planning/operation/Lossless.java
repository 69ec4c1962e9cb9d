package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.job.convex.RadialFeeder;
import org.tercet.internal.job.convex.Section;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.study.StudyModel;

/** LinDistFlow's squared voltages under a dispatch, and their slopes by the controls. */
public final class Lossless {
  private final RadialFeeder feeder;
  private final Evaluator evaluator;
  private final Complex[] shuntKva;
  private final int[] sectionOfNode;
  private final int[] sectionOfDevice;

  /** By control and section, at a source of 1 pu for its tap. */
  private final List<double[]> slopes = new ArrayList<>();

  /**
   * @param capacitivePu the voltage at which capacitors and line charging are taken to give kvar
   */
  public Lossless(RadialFeeder feeder, Evaluator evaluator, double capacitivePu) {
    this.feeder = feeder;
    this.evaluator = evaluator;
    StudyModel study = evaluator.study();
    Nodes nodes = evaluator.flow().nodes();
    sectionOfNode =
        IntStream.range(0, nodes.count()).map(node -> feeder.index(nodes.busName(node))).toArray();
    sectionOfDevice =
        study.devices().stream().mapToInt(device -> feeder.index(device.site().bus())).toArray();
    OperatingPoint point = evaluator.point(0, Dispatch.idle(study, 0));
    shuntKva = shunts(point, capacitivePu);
    for (ControlVariable control : evaluator.equipment().controls()) {
      Complex[] drawn = nothing();
      if (control instanceof ControlVariable.Power power) {
        drawn[sectionOfDevice[power.device()]] =
            power.reactive() ? new Complex(0, -1) : new Complex(-1, 0);
      }
      slopes.add(
          feeder.losslessSquaredVoltages(
              point.withSourcePu(control instanceof ControlVariable.Power ? 0 : 1), drawn));
    }
  }

  private Complex[] shunts(OperatingPoint point, double capacitivePu) {
    Complex[] drawn = nothing();
    for (int k = 0; k < drawn.length; k++) {
      Section section = feeder.section(k);
      drawn[k] = drawn[k].plus(feeder.shuntKva(k)).plus(section.far().shuntKva());
      if (k > 0) {
        drawn[section.parent()] = drawn[section.parent()].plus(section.near().shuntKva());
      }
    }
    List<Capacitor> banks = feeder.network().capacitors();
    for (int c = 0; c < banks.size(); c++) {
      int at = banks.get(c).from().open().isEmpty() ? feeder.index(banks.get(c).from().bus()) : -1;
      if (at >= 0) {
        drawn[at] = drawn[at].plus(feeder.capacitorKva(banks.get(c), (int) point.capacitor(c)));
      }
    }
    double gain = capacitivePu * capacitivePu;
    return Arrays.stream(drawn)
        .map(kva -> new Complex(kva.re(), Math.min(kva.im(), gain * kva.im())))
        .toArray(Complex[]::new);
  }

  private Complex[] nothing() {
    return Collections.nCopies(feeder.size(), Complex.ZERO).toArray(Complex[]::new);
  }

  /** By node. */
  public double[] squares(OperatingPoint point, Dispatch dispatch) {
    Complex[] drawn = feeder.demandKva(point);
    Arrays.setAll(drawn, k -> drawn[k].plus(shuntKva[k]));
    for (int d = 0; d < sectionOfDevice.length; d++) {
      int at = sectionOfDevice[d];
      drawn[at] = drawn[at].minus(new Complex(dispatch.totalKw(d), dispatch.totalKvar(d)));
    }
    double[] squares = feeder.losslessSquaredVoltages(point, drawn);
    return Arrays.stream(sectionOfNode).mapToDouble(at -> at < 0 ? 0 : squares[at]).toArray();
  }

  /** Of a node's squared voltage. The only control that is no power is the substation's tap. */
  double[] controlSlopes(int period, OperatingPoint point, int node) {
    List<ControlVariable> controls = evaluator.equipment().controls();
    double[] byControl = new double[controls.size()];
    for (int k = 0; k < byControl.length; k++) {
      ControlVariable control = controls.get(k);
      double parameterStepSize =
          control instanceof ControlVariable.Power
              ? 1
              : 2 * point.sourcePu(0) * evaluator.studyFlow().parameterStepSize(control, period);
      byControl[k] = parameterStepSize * slopes.get(k)[sectionOfNode[node]];
    }
    return byControl;
  }
}
