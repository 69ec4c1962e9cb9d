/**
 * Results to files: CSV tables, the JSON summary and the OpenDSS replay, written all or nothing.
 */
@NullMarked
package org.tercet.report;

import org.jspecify.annotations.NullMarked;
