/** The regulator and capacitor controls of a feeder, settled around the power flow. */
@NullMarked
package org.tercet.internal.powerflow.control;

import org.jspecify.annotations.NullMarked;
