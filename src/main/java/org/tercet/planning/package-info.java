/**
 * Chooses where to put storage and MV/LV tap changers, and how large, so that a year keeps its
 * limits at the least annual cost. {@link org.tercet.planning.Planner} runs the steps.
 */
@NullMarked
package org.tercet.planning;

import org.jspecify.annotations.NullMarked;
