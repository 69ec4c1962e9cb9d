/** What every benchmark needs: its inputs, timers, whole-process runs and tables. */
@NullMarked
package org.tercet.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
