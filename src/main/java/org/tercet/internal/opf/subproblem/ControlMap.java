package org.tercet.internal.opf.subproblem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.opf.evaluate.StudyFlow;
import org.tercet.internal.powerflow.FlowParameter;

/** Converts between the optimiser's controls and the power flow's parameters, in one period. */
public final class ControlMap {
  private final int controls;
  private final List<FlowParameter> parameters = new ArrayList<>();
  private final int[] controlOf;
  private final double[] parameterStepSize;

  public ControlMap(StudyFlow studyFlow, List<ControlVariable> all, int period) {
    controls = all.size();
    parameterStepSize = new double[controls];
    List<Integer> owners = new ArrayList<>();
    for (int k = 0; k < controls; k++) {
      parameterStepSize[k] = studyFlow.parameterStepSize(all.get(k), period);
      for (FlowParameter parameter : studyFlow.parameters(all.get(k))) {
        parameters.add(parameter);
        owners.add(k);
      }
    }
    controlOf = new int[owners.size()];
    Arrays.setAll(controlOf, owners::get);
  }

  public List<FlowParameter> parameters() {
    return parameters;
  }

  int controlOf(int parameter) {
    return controlOf[parameter];
  }

  /** How far a parameter moves for one unit of its control. */
  double stepSize(int parameter) {
    return parameterStepSize[controlOf[parameter]];
  }

  double[] parameterStep(double[] controlStep) {
    double[] step = new double[controlOf.length];
    Arrays.setAll(step, c -> parameterStepSize[controlOf[c]] * controlStep[controlOf[c]]);
    return step;
  }

  public double[] controlSlopes(double[] byParameter) {
    double[] slopes = new double[controls];
    for (int c = 0; c < controlOf.length; c++) {
      slopes[controlOf[c]] += parameterStepSize[controlOf[c]] * byParameter[c];
    }
    return slopes;
  }

  /** Row by row. */
  double[] controlHessian(double[][] byParameter) {
    double[] hessian = new double[controls * controls];
    for (int i = 0; i < controlOf.length; i++) {
      for (int j = 0; j < controlOf.length; j++) {
        hessian[controlOf[i] * controls + controlOf[j]] +=
            parameterStepSize[controlOf[i]] * parameterStepSize[controlOf[j]] * byParameter[i][j];
      }
    }
    return hessian;
  }
}
