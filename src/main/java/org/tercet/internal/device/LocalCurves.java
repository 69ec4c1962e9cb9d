package org.tercet.internal.device;

import org.tercet.internal.network.InverterCurves;

/**
 * The curves by which a device's inverter changes its scheduled power with its own voltage.
 *
 * @param legVolts the voltage across one leg that counts as 1 pu
 */
public record LocalCurves(InverterCurves curves, double legVolts) {}
