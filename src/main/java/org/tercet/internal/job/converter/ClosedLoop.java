package org.tercet.internal.job.converter;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;

/**
 * The converter under passivity-based PI control while one setpoint holds. In the paper's symbols,
 * with {@code v = v_b v_d}:
 *
 * <pre>
 *   l i_d' = -r i_d + ωl i_q + v_b m_d - v_d        p =  v_d i_d     (20a, 21a)
 *   l i_q' = -r i_q - ωl i_d + v_b m_q              q = -v_d i_q     (20b, 21b)
 *   m_d = m_d* - kp1 v (p - p*) - ki1 v ∫(p - p*)                    (24a, 24c)
 *   m_q = m_q* + kp2 v (q - q*) + ki2 v ∫(q - q*)                    (24b, 24d)
 * </pre>
 *
 * <p>The paper prints {@code p - p*} in the proportional term of 24b, which leaves the reactive
 * loop with no damping at all. The modulation limit is not in the paper: the vector m is shortened
 * to it, and what was cut off is fed back to the integrators so that they do not wind up.
 */
final class ClosedLoop implements FirstOrderDifferentialEquations {
  // The state: amperes, integrated errors in joules, and the joules that left at each side.
  static final int D_AMPS = 0;
  static final int Q_AMPS = 1;
  static final int P_INTEGRAL = 2;
  static final int Q_INTEGRAL = 3;
  static final int TO_GRID = 4;
  static final int FROM_BATTERY = 5;
  static final int SIZE = 6;

  private final ConverterCircuit circuit;
  private final ConverterScenario.ControlLoops control;
  private final ComplexPower target;

  ClosedLoop(
      ConverterCircuit circuit, ConverterScenario.ControlLoops control, ComplexPower setpoint) {
    this.circuit = circuit;
    this.control = control;
    this.target = circuit.withinReach(setpoint);
  }

  @Override
  public int getDimension() {
    return SIZE;
  }

  @Override
  public void computeDerivatives(double seconds, double[] state, double[] rate) {
    double wantedD = wantedD(state);
    double wantedQ = wantedQ(state);
    double share =
        Math.min(1, circuit.maxModulation() / ConverterCircuit.modulation(wantedD, wantedQ));
    double bridgeD = circuit.dcVolts() * share * wantedD;
    double bridgeQ = circuit.dcVolts() * share * wantedQ;
    double id = state[D_AMPS];
    double iq = state[Q_AMPS];
    double r = circuit.resistanceOhm();
    double x = circuit.reactanceOhm();
    double cut = (1 - share) / circuit.voltsSquared();

    rate[D_AMPS] = (-r * id + x * iq + bridgeD - circuit.gridVolts()) / circuit.inductanceHenry();
    rate[Q_AMPS] = (-r * iq - x * id + bridgeQ) / circuit.inductanceHenry();
    rate[P_INTEGRAL] = errorWatts(state) + cut * wantedD / control.active().kp();
    rate[Q_INTEGRAL] = errorVars(state) - cut * wantedQ / control.reactive().kp();
    rate[TO_GRID] = watts(state);
    rate[FROM_BATTERY] = bridgeD * id + bridgeQ * iq;
  }

  ComplexPower power(double[] state) {
    return new ComplexPower(watts(state) / 1e3, vars(state) / 1e3);
  }

  /** The modulation index that the controller asks for, which may be beyond the limit. */
  double wantedModulation(double[] state) {
    return ConverterCircuit.modulation(wantedD(state), wantedQ(state));
  }

  private double wantedD(double[] state) {
    Gains gains = control.active();
    return circuit.holdingD(watts(state), vars(state))
        - circuit.voltsSquared()
            * (gains.kp() * errorWatts(state) + gains.ki() * state[P_INTEGRAL]);
  }

  private double wantedQ(double[] state) {
    Gains gains = control.reactive();
    double error = control.asPrinted() ? errorWatts(state) : errorVars(state);
    return circuit.holdingQ(watts(state), vars(state))
        + circuit.voltsSquared() * (gains.kp() * error + gains.ki() * state[Q_INTEGRAL]);
  }

  private double watts(double[] state) {
    return circuit.gridVolts() * state[D_AMPS];
  }

  private double vars(double[] state) {
    return -circuit.gridVolts() * state[Q_AMPS];
  }

  private double errorWatts(double[] state) {
    return watts(state) - 1e3 * target.kw();
  }

  private double errorVars(double[] state) {
    return vars(state) - 1e3 * target.kvar();
  }
}
