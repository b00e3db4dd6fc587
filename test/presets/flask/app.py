"""The empty library on flask-rest-jsonapi. Takes a database URL, and prints its own URL once it listens."""
import logging
import sys

import sqlalchemy as sql
from flask import Flask
from flask_rest_jsonapi import Api, ResourceDetail, ResourceList, ResourceRelationship
from marshmallow import validate
from marshmallow_jsonapi import fields
from marshmallow_jsonapi.flask import Relationship, Schema
from sqlalchemy import orm
from werkzeug.serving import make_server

Base = orm.declarative_base()

book_tags = sql.Table(
    'book_tags',
    Base.metadata,
    sql.Column('book_id', sql.ForeignKey('books.id'), primary_key=True),
    sql.Column('tag_id', sql.ForeignKey('tags.id'), primary_key=True),
)


class Author(Base):
    __tablename__ = 'authors'
    id = sql.Column(sql.Integer, primary_key=True)
    full_name = sql.Column(sql.Text, nullable=False)
    born_on = sql.Column(sql.Date)
    mentor_id = sql.Column(sql.ForeignKey('authors.id', ondelete='SET NULL'))
    mentor = orm.relationship('Author', remote_side=[id])


class Profile(Base):
    __tablename__ = 'profiles'
    id = sql.Column(sql.Integer, primary_key=True)
    motto = sql.Column(sql.Text, nullable=False)
    author_id = sql.Column(sql.ForeignKey('authors.id'))
    author = orm.relationship(Author, backref=orm.backref('profile', uselist=False))


class Tag(Base):
    __tablename__ = 'tags'
    id = sql.Column(sql.Integer, primary_key=True)
    label = sql.Column(sql.Text, nullable=False)


class Book(Base):
    __tablename__ = 'books'
    id = sql.Column(sql.Integer, primary_key=True)
    title = sql.Column(sql.Text, nullable=False)
    subtitle = sql.Column(sql.Text)
    shelf_mark = sql.Column(sql.Integer, nullable=False)
    page_count = sql.Column(sql.Integer)
    rating = sql.Column(sql.Float)
    in_print = sql.Column(sql.Boolean)
    binding = sql.Column(sql.Text)
    released_on = sql.Column(sql.Date)
    revised_at = sql.Column(sql.DateTime)
    author_id = sql.Column(sql.ForeignKey('authors.id'))
    copy_editor_id = sql.Column(sql.ForeignKey('authors.id', ondelete='SET NULL'))
    author = orm.relationship(Author, foreign_keys=[author_id], backref='books')
    copy_editor = orm.relationship(Author, foreign_keys=[copy_editor_id])
    tags = orm.relationship(Tag, secondary=book_tags, backref='books')


def options(name):
    class Meta:
        type_ = name
        self_view = name + '_detail'
        self_view_kwargs = {'id': '<id>'}

    return Meta


def related(owner, model, many=False, **more):
    """A relationship must have a related link. This app has no related URLs, so the link leads to the owner."""
    return Relationship(
        type_=model.__tablename__,
        schema=model.__name__ + 'Schema',
        many=many,
        allow_none=not many,
        related_view=owner.__tablename__ + '_detail',
        related_view_kwargs={'id': '<id>'},
        **more
    )


class AuthorSchema(Schema):
    Meta = options('authors')

    id = fields.Integer(as_string=True)
    full_name = fields.String(required=True)
    born_on = fields.Date(allow_none=True)
    # An author that two include paths reach is sent as one of them has it, so this linkage is always given.
    mentor = related(Author, Author, include_resource_linkage=True)
    profile = related(Author, Profile)
    books = related(Author, Book, many=True)


class ProfileSchema(Schema):
    Meta = options('profiles')

    id = fields.Integer(as_string=True)
    motto = fields.String(required=True)
    author = related(Profile, Author)


class TagSchema(Schema):
    Meta = options('tags')

    id = fields.Integer(as_string=True)
    label = fields.String(required=True)
    books = related(Tag, Book, many=True)


class BookSchema(Schema):
    Meta = options('books')

    id = fields.Integer(as_string=True)
    title = fields.String(required=True, validate=validate.Length(max=100))
    subtitle = fields.String(allow_none=True)
    shelf_mark = fields.Integer(required=True)
    page_count = fields.Integer(allow_none=True, validate=validate.Range(max=10000))
    rating = fields.Float(allow_none=True)
    in_print = fields.Boolean(allow_none=True)
    binding = fields.String(allow_none=True)
    released_on = fields.Date(allow_none=True)
    revised_at = fields.DateTime(allow_none=True)
    author = related(Book, Author)
    copy_editor = related(Book, Author)
    tags = related(Book, Tag, many=True)


def add_routes(api, session, model, schema):
    name = model.__tablename__

    def resource(base):
        return type(name + base.__name__, (base,), {'schema': schema, 'data_layer': {'session': session, 'model': model}})

    detail = '/' + name + '/<int:id>'
    relationships = [key for key, field in schema._declared_fields.items() if isinstance(field, Relationship)]
    api.route(resource(ResourceList), name + '_list', '/' + name)
    api.route(resource(ResourceDetail), name + '_detail', detail)
    api.route(resource(ResourceRelationship), name + '_links', *[detail + '/relationships/' + key for key in relationships])


def main(database_url):
    engine = sql.create_engine(database_url)
    Base.metadata.create_all(engine)
    session = orm.scoped_session(orm.sessionmaker(bind=engine))
    app = Flask(__name__)
    app.teardown_appcontext(lambda error: session.remove())
    api = Api(app)
    for model, schema in [(Author, AuthorSchema), (Profile, ProfileSchema), (Tag, TagSchema), (Book, BookSchema)]:
        add_routes(api, session, model, schema)
    logging.getLogger('werkzeug').setLevel(logging.ERROR)
    server = make_server('127.0.0.1', 0, app)
    print('http://127.0.0.1:{}'.format(server.server_port), flush=True)
    server.serve_forever()


main(sys.argv[1])
