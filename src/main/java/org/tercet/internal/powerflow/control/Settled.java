package org.tercet.internal.powerflow.control;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * Where local controls came to rest. The positions are in the solution's operating point.
 *
 * @param hunting the ids of the devices that never stopped moving; empty when all settled
 * @param rounds how many times the controls acted
 * @param bands where the readings must stay for the controls to settle like this again
 * @param deadbands where they must stay for no controller to act from here
 * @param opened the ids of the banks that have opened, in this settling or before it
 */
public record Settled(
    FlowSolution solution,
    List<String> hunting,
    int rounds,
    Supplier<List<ControlBand>> bands,
    Supplier<List<ControlBand>> deadbands,
    Set<String> opened) {}
