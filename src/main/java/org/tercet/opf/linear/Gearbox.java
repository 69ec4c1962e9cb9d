package org.tercet.opf.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.opf.exact.StudyFlow;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Control;

/** Converts between the optimiser's levers and the power flow's controls, in one period. */
public final class Gearbox {
  private final int levers;
  private final List<Control> controls = new ArrayList<>();
  private final int[] leverOf;
  private final double[] gearing;

  public Gearbox(StudyFlow studyFlow, List<Lever> all, int period) {
    levers = all.size();
    gearing = new double[levers];
    List<Integer> owners = new ArrayList<>();
    for (int k = 0; k < levers; k++) {
      gearing[k] = studyFlow.gearing(all.get(k), period);
      for (Control control : studyFlow.controls(all.get(k))) {
        controls.add(control);
        owners.add(k);
      }
    }
    leverOf = new int[owners.size()];
    Arrays.setAll(leverOf, owners::get);
  }

  public List<Control> controls() {
    return controls;
  }

  double[] controlStep(double[] leverStep) {
    double[] step = new double[leverOf.length];
    Arrays.setAll(step, c -> gearing[leverOf[c]] * leverStep[leverOf[c]]);
    return step;
  }

  public double[] leverSlopes(double[] byControl) {
    double[] slopes = new double[levers];
    for (int c = 0; c < leverOf.length; c++) {
      slopes[leverOf[c]] += gearing[leverOf[c]] * byControl[c];
    }
    return slopes;
  }

  /** Row by row. */
  double[] leverHessian(double[][] byControl) {
    double[] hessian = new double[levers * levers];
    for (int i = 0; i < leverOf.length; i++) {
      for (int j = 0; j < leverOf.length; j++) {
        hessian[leverOf[i] * levers + leverOf[j]] +=
            gearing[leverOf[i]] * gearing[leverOf[j]] * byControl[i][j];
      }
    }
    return hessian;
  }
}
