package org.tercet.internal.device;

import java.util.Arrays;

/** One number that the optimiser sets in each period, and that changes the power flow. */
public sealed interface ControlVariable {
  double get(Dispatch dispatch);

  void set(Dispatch dispatch, double value);

  /**
   * A power shared equally by some legs of a device.
   *
   * @param reactive kvar rather than kW
   */
  record Power(int device, int firstLeg, int legs, boolean reactive) implements ControlVariable {
    @Override
    public double get(Dispatch dispatch) {
      return legs * of(dispatch)[firstLeg];
    }

    @Override
    public void set(Dispatch dispatch, double value) {
      Arrays.fill(of(dispatch), firstLeg, firstLeg + legs, value / legs);
    }

    private double[] of(Dispatch dispatch) {
      return (reactive ? dispatch.kvar() : dispatch.kw())[device];
    }
  }

  /** The position of a {@link SwitchedDevice}. */
  record Position(int index) implements ControlVariable {
    @Override
    public double get(Dispatch dispatch) {
      return dispatch.positions()[index];
    }

    @Override
    public void set(Dispatch dispatch, double value) {
      dispatch.positions()[index] = value;
    }
  }

  /** The fraction of a load that is shed, kW and kvar alike. */
  record Shed(int load) implements ControlVariable {
    @Override
    public double get(Dispatch dispatch) {
      return dispatch.shed()[load];
    }

    @Override
    public void set(Dispatch dispatch, double value) {
      dispatch.shed()[load] = value;
    }
  }
}
