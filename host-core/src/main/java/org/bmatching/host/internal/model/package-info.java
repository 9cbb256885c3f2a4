/** The one model of an application: its variables and options by number, and each constraint as a typed term. */
@NullMarked
package org.bmatching.host.internal.model;

import org.jspecify.annotations.NullMarked;
