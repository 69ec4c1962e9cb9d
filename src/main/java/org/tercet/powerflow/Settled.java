package org.tercet.powerflow;

import java.util.List;

/**
 * Where local controls came to rest. The positions are in the solution's operating point.
 *
 * @param hunting the ids of the devices that never stopped moving; empty when all settled
 * @param rounds how many times the controls acted
 */
public record Settled(Solution solution, List<String> hunting, int rounds) {}
