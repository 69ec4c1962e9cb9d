package org.tercet.internal.opf.evaluate;

import java.util.List;
import org.tercet.internal.powerflow.control.ControlBand;

/**
 * What a descent sees in place of a feeder whose response jumps: the positions of one settling,
 * held.
 *
 * @param bands by period: where the controllers' readings must stay for those positions to recur
 * @param rampPu the width over which loads' jumps and inverters' knees are smoothed
 */
record Surrogate(SettledControls positions, List<List<ControlBand>> bands, double rampPu) {}
