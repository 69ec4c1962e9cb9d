/**
 * Hands the chains of a sweep to Apache Spark. Planning, resuming and results stay on the driver.
 */
@NullMarked
package org.tercet.spark;

import org.jspecify.annotations.NullMarked;
