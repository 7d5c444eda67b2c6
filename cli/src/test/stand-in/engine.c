#include "engine.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A start point if it takes from no queue, and otherwise a work centre. */
typedef struct {
    Queue *from;
    Queue *to;
    float first;
    float duration;
    float due;
    int random;
    Item *held;
    char label[LONGEST_NAME];
    double value;
} Activity;

float clock_time, warm_up;
int time_unit = 1, minutes_a_day = 480, days_a_week = 5, random_number_set = 1;
Queue queues[MOST_BLOCKS];
int queue_count;
char mishap[LONGEST_NAME];
float mishap_time;
int dialog_buttons;

static Activity activities[MOST_BLOCKS];
static int activity_count;

Queue *find_queue(const char *name) {
    for (int i = 0; i < queue_count; i++) {
        if (strcmp(queues[i].name, name) == 0) {
            return &queues[i];
        }
    }
    return NULL;
}

static Queue *declare_queue(const char *name) {
    if (!find_queue(name)) {
        strcpy(queues[queue_count++].name, name);
    }
    return find_queue(name);
}

int load_model(FILE *file) {
    char line[256], from[LONGEST_NAME], to[LONGEST_NAME];
    while (file && fgets(line, sizeof line, file)) {
        Activity *next = &activities[activity_count];
        if (sscanf(line, "start %63s %f %f %63s %lf", to, &next->first, &next->duration, next->label, &next->value) >= 3) {
            next->to = declare_queue(to);
            activity_count++;
        } else if (sscanf(line, "work %63s %f %63s", from, &next->duration, to) == 3) {
            next->from = declare_queue(from);
            next->to = declare_queue(to);
            activity_count++;
        } else if (sscanf(line, "random %63s %d", to, &next->random) == 2) {
            next->to = declare_queue(to);
            activity_count++;
        } else if (sscanf(line, "clock %d %d %d", &time_unit, &minutes_a_day, &days_a_week) != 3) {
            sscanf(line, "%63s %f %d", mishap, &mishap_time, &dialog_buttons);
        }
    }
    return file && fclose(file) == 0;
}

static void enqueue(Queue *queue, Item *item) {
    Item **end = &queue->front;
    while (*end) {
        end = &(*end)->behind;
    }
    *end = item;
    item->behind = NULL;
    item->queue = queue;
    queue->count++;
    queue->entered += clock_time >= warm_up;
}

static Item *dequeue(Item *item) {
    Item **place = &item->queue->front;
    while (*place != item) {
        place = &(*place)->behind;
    }
    *place = item->behind;
    item->queue->count--;
    return item;
}

Item *add_item(Queue *queue) {
    Item *item = calloc(1, sizeof(Item));
    enqueue(queue, item);
    return item;
}

void delete_item(Item *item) {
    free(dequeue(item));
}

double *label(Item *item, const char *name) {
    for (int i = 0; i < item->labels; i++) {
        if (strcasecmp(item->names[i], name) == 0) {
            return &item->values[i];
        }
    }
    strcpy(item->names[item->labels], name);
    return &item->values[item->labels++];
}

void reset_model(void) {
    clock_time = 0;
    srand((unsigned)random_number_set);
    for (int i = 0; i < queue_count; i++) {
        while (queues[i].front) {
            delete_item(queues[i].front);
        }
        queues[i].entered = 0;
    }
    for (Activity *each = activities; each < activities + activity_count; each++) {
        free(each->held);
        each->held = NULL;
        each->due = each->from ? INFINITY : each->first;
    }
}

static Item *most_urgent(Queue *queue) {
    Item *best = queue->front;
    for (Item *item = best; item; item = item->behind) {
        best = *label(item, "Priority") > *label(best, "Priority") ? item : best;
    }
    return best;
}

void start_work(void) {
    for (Activity *each = activities; each < activities + activity_count; each++) {
        if (each->from && !each->held && each->from->front) {
            each->held = dequeue(most_urgent(each->from));
            each->due = clock_time + each->duration * fmaxf(1, (float)*label(each->held, "Quantity"));
        }
    }
}

float next_event_time(void) {
    float next = INFINITY;
    for (int i = 0; i < activity_count; i++) {
        next = fminf(next, activities[i].due);
    }
    return next;
}

static void finish(Activity *activity) {
    Item *item = activity->from ? activity->held : calloc(1, sizeof(Item));
    if (!activity->from) {
        *label(item, "Born") = clock_time;
    }
    if (activity->label[0]) {
        *label(item, activity->label) = activity->value;
    }
    *label(item, "TandemLeft") = clock_time;
    enqueue(activity->to, item);
    activity->held = NULL;
    float interval = activity->random ? (float)(1 + rand() % activity->random) : activity->duration;
    activity->due = activity->from ? INFINITY : clock_time + interval;
}

void run_model(float end) {
    while (next_event_time() <= end) {
        clock_time = next_event_time();
        for (int i = 0; i < activity_count; i++) {
            if (activities[i].due == clock_time) {
                finish(&activities[i]);
            }
        }
        start_work();
    }
    clock_time = end;
}
