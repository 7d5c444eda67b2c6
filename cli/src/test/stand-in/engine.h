/*
 * The stand-in's simulator: queues and work centres on a 32-bit float clock. A model is a text file of these lines:
 *
 *   start QUEUE FIRST EVERY [LABEL VALUE]   puts new work items in a queue
 *   work QUEUE TIME NEXT                    one server, which takes from a queue and puts in the next
 *   random QUEUE LONGEST                    puts new work items in a queue, at whole intervals from 1 to LONGEST
 *   clock UNIT MINUTES DAYS                 the clock's unit, day and week. As in Simul8, the default is 1 (minutes), 480, 5
 *   hang TIME, crash TIME                   a mishap, once the clock has passed that time
 *   dialog TIME BUTTONS                     likewise, with the mask of the dialog's buttons
 *
 * Every item that enters a queue in the course of a run gets the time in its label TandemLeft, and a new one in Born.
 * Two special labels have their meanings: work takes its time once for each unit of Quantity, and a higher Priority goes first.
 * The names of labels are in any letter case.
 */
#pragma once

#include <stdio.h>

enum { LONGEST_NAME = 64, MOST_LABELS = 16, MOST_BLOCKS = 16 };

typedef struct Item {
    struct Item *behind;
    struct Queue *queue;
    int labels;
    char names[MOST_LABELS][LONGEST_NAME];
    double values[MOST_LABELS];
} Item;

typedef struct Queue {
    char name[LONGEST_NAME];
    Item *front;
    int count;
    int entered;
} Queue;

extern float clock_time, warm_up;
extern int time_unit, minutes_a_day, days_a_week, random_number_set;
extern Queue queues[MOST_BLOCKS];
extern int queue_count;

/* The mishap's name, or an empty one, and its time. */
extern char mishap[LONGEST_NAME];
extern float mishap_time;
extern int dialog_buttons;

int load_model(FILE *file);
void reset_model(void);
void run_model(float end);
void start_work(void);

/* Infinity if there is none. */
float next_event_time(void);

Queue *find_queue(const char *name);
Item *add_item(Queue *queue);
void delete_item(Item *item);
double *label(Item *item, const char *name);
