/** A school timetable that knows nothing of the plugin but for one line. */
@NullMarked
package org.bmatching.examples.timetable;

import org.jspecify.annotations.NullMarked;
