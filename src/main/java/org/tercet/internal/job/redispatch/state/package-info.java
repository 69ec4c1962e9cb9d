/** The state file that a loop resumes from. */
@NullMarked
package org.tercet.internal.job.redispatch.state;

import org.jspecify.annotations.NullMarked;
