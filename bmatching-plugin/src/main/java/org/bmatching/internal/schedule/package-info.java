/** The steps of the default search, and the order in which they get their turns. */
@NullMarked
package org.bmatching.internal.schedule;

import org.jspecify.annotations.NullMarked;
