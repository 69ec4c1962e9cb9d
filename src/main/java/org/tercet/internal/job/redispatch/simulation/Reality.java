package org.tercet.internal.job.redispatch.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.study.StudyModel;

/**
 * How a simulated day turns out.
 *
 * @param profiles a file of the actual values; empty if the forecast comes true
 * @param study on the actual feeder; empty if that is as the model has it
 * @param measuredNodes those whose voltages each tick is told
 */
public record Reality(
    Optional<Path> profiles, Optional<StudyModel> study, List<String> measuredNodes) {}
