/**
 * Reads a converter file, and the setpoints of a result folder that it may name, into a scenario
 * that is known to be fit to simulate.
 */
@NullMarked
package org.tercet.internal.job.converter.file;

import org.jspecify.annotations.NullMarked;
