/**
 * The benchmarks, one class each, listed in {@link org.tercet.benchmarks.Main}. Each prints
 * Markdown tables that set what it measured against its goal.
 */
@NullMarked
package org.tercet.benchmarks;

import org.jspecify.annotations.NullMarked;
