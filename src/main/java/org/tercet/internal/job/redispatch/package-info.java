/**
 * The live loop: each tick carries the last plan over to what was measured, checks it in the power
 * flow, and improves on it until its deadline. A tick depends on the last plan and its line alone.
 */
@NullMarked
package org.tercet.internal.job.redispatch;

import org.jspecify.annotations.NullMarked;
