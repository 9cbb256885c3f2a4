/** The first plan and the moves on a bound graph, as the application's score judges them. */
@NullMarked
package org.bmatching.host.internal.search;

import org.jspecify.annotations.NullMarked;
