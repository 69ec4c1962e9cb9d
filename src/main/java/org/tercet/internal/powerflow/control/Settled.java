package org.tercet.internal.powerflow.control;

import java.util.List;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * Where local controls came to rest. The positions are in the solution's operating point.
 *
 * @param hunting the ids of the devices that never stopped moving; empty when all settled
 * @param rounds how many times the controls acted
 */
public record Settled(FlowSolution solution, List<String> hunting, int rounds) {}
